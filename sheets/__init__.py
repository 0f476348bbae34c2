"""The hydraulics catalogue: sheets by topic, with shared parts, data tables and variants."""
