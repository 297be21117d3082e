"""Naming a mistake: a known one, a broken rule, or a pattern in how the results differ."""
