"""The second pass over flat n-best lists, and its models: trained, saved and loaded as one."""
