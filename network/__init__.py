"""Pipe networks as a kind of step."""
