"""The file handling of `smt tune --nbest` and `smt rerank`, which work on lists, not on a model."""
