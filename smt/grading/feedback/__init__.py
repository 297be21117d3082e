"""Explaining a failure: the report, its drawings, and the forms in which it is read."""
