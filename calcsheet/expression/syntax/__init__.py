"""Formula text to a tree: its tokens, and its grammar."""
