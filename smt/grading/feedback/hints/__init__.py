"""Naming a mistake: one from the sheet's list, or a pattern in how the results differ."""
