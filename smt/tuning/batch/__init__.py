"""Optimisers that descend a smooth loss over all sentences at once: softmax, PRO, minimum risk."""
