"""Cross-check, trace, audit and marking."""
