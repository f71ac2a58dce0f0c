"""Reading and writing files safely, whatever they hold.

A file is found, unpacked, and then decoded into lines.

    tree                walking directories that may hold links
    packed              gzip
    text, records, pdf  lines from text, from mainframe records and from a PDF
    atomic              writing a file whole or not at all
"""
