core_lib = static_library('core',
  'lg-csv-writer.c', 'lg-date.c', 'lg-encoding.c', 'lg-error.c', 'lg-file.c', 'lg-label.c',
  'lg-language.c', 'lg-out-file.c', 'lg-problems.c', 'lg-quantity.c', 'lg-sheet.c', 'lg-split.c',
  'lg-table.c', 'lg-text.c', 'lg-time.c', 'lg-xlsx.c', 'lg-zipped-xml.c',
  include_directories: src_inc,
  dependencies: [gio, libcsv, uchardet, libarchive, libxml, libm],
)
core = declare_dependency(link_with: core_lib, include_directories: src_inc,
  dependencies: [gio, libm])
