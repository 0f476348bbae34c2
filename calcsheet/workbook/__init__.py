"""A calculation as a live Excel workbook, and a workbook read back."""
