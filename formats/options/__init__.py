"""Every option, declared once for the command line, for recipes and for Python."""
