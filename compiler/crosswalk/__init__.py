"""The NFIRS and NERIS lists, gaps in a crosswalk, and suggestions to fill them."""
