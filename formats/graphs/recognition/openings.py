"""Parts of the patterns that tell formats apart. None goes back over what it has matched."""

GAP = r"[^\S\n]"
XML_START = r"\A(?:<\?[^>]*+>\s*+|<!--(?:[^-]|-(?!->))*+-->\s*+|<!DOCTYPE\s++(?!html)[^>]*+>\s*+)*+"
COMMENTS = rf"\A(?:{GAP}*+(?:[#%].*+)?\n)*+{GAP}*+"
