"""A calculation as an HTML or PDF report."""
