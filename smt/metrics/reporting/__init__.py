"""What a paper reports besides: NIST, mixes of metrics, significance, standard tokenising."""
