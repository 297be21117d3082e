"""A trained system: its recipe, its directory, translating with it, and Moses's models.

This file imports nothing, because a student's kit has only `recipe` and `steps`. The public way in
is `smt.load`.
"""
