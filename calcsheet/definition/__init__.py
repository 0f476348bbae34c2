"""Sheet files, case files and tables, read into validated and frozen definitions."""
