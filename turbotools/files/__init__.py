"""Reading and writing files safely, whatever they hold.

A file is found, unpacked, and then decoded into lines.

    tree                walking directories that may hold links
    packed              gzip
    text, records, pdf  lines from text, from mainframe records and from a PDF
    pdf_layout          where the text of a PDF stands, in rows and pages
    machine_control     IBM's commands to the printer in column 1
    overstrike          places that were struck twice, or underlined
    atomic              writing a file whole or not at all
"""
