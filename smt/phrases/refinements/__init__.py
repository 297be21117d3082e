"""Beyond the sheet: significance pruning, sparse features and forced decoding."""
