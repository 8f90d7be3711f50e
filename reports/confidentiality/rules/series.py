"""What may be published of loaded annual series."""

from reports.confidentiality.rule import NO_FISHER_DATA

RESULTS = {"column_roles": NO_FISHER_DATA}
