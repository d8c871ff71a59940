"""The atlas: one self-contained HTML page, made from checked certificates alone.

entries     what is kept of each certificate: its verdicts, explanations and chains
questions   the entries of one question together, with its link, its command and its words
families    the sections, each with its theorem
galleries   jigsaw layouts, grouped by their spectra
page        all that in one file, with the scripts and the style in `static/`

Every sentence about a value comes from `explanations`, and every empty board from `drawing`. The
scripts only unpack them, replay a chain, and fill in its symbols.
"""
