"""What a run has to show: the facts as plain data, and those as JSON, a page and a summary."""
