"""The only place with sentences: text, Markdown, worksheet, page and JSON."""
