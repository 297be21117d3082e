"""Twins of `smt.lm`: estimating and querying n-gram models, and finding word classes."""
