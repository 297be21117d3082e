"""Twins of the phrase decoders and of A*."""
