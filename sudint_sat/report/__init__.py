"""One self-contained HTML page, made from checked certificates alone."""
