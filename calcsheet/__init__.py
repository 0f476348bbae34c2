"""Calculation sheets."""
