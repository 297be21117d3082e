"""What a candidate is worth under a corpus metric: the oracle, and one sentence's gain."""
