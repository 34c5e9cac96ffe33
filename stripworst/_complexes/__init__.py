"""Filtrations and boundary matrices: their faces and cliques, and other libraries' forms."""
