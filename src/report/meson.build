report_lib = static_library('report',
  'lg-action-pdf.c', 'lg-chart.c', 'lg-document.c', 'lg-drawing.c', 'lg-label-pdf.c',
  'lg-lot-csv.c', 'lg-lot-evidence.c', 'lg-lot-findings.c', 'lg-lot-follow-up.c',
  'lg-lot-papers.c', 'lg-lot-pdf.c', 'lg-lot-readings.c', 'lg-photo.c', 'lg-pick-pdf.c',
  'lg-plot.c', 'lg-report.c', 'lg-study-pdf.c', 'lg-trend-chart.c', 'lg-trend-pdf.c',
  'lg-trend-query.c', 'lg-trend.c',
  dependencies: [inspection, pangocairo, cairo_pdf, pixbuf, qrencode],
)
report = declare_dependency(link_with: report_lib, dependencies: [inspection, pangocairo, pixbuf])
