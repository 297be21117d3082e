"""Training data on its way to the phrase table: tokenised, aligned in several ways, and pooled."""
