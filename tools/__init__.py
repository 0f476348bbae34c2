"""Scripts for those who work on calcsheet."""
