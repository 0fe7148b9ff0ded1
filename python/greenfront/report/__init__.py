"""Instances and results as people read them."""
