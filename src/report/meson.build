report_lib = static_library('report',
  'lg-chart.c', 'lg-document.c', 'lg-drawing.c', 'lg-lot-csv.c', 'lg-lot-evidence.c',
  'lg-lot-follow-up.c', 'lg-lot-pdf.c', 'lg-photo.c', 'lg-pick-pdf.c', 'lg-report.c',
  dependencies: [inspection, pangocairo, cairo_pdf, pixbuf],
)
report = declare_dependency(link_with: report_lib, dependencies: [inspection, pangocairo, pixbuf])
