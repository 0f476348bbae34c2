"""Page templates, styles, fonts and translations."""
