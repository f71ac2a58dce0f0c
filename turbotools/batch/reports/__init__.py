"""The reports of an `Audit`. Each is made from it alone.

html.py   a page to review and sign, from the template report.html.jinja
junit.py  XML for CI servers
json.py   the fields of `--format json`
"""
