"""Calculation -> HTML -> PDF: a report that reads like a good hand solution."""

from .document import html_report, sketch_svg
from .pdf import PdfUnavailable, pdf_report

__all__ = ["PdfUnavailable", "html_report", "pdf_report", "sketch_svg"]
