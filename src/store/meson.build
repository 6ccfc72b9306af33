store_resources = gnome.compile_resources('store-resources', '../../data/store.gresource.xml',
  source_dir: '../../data', c_name: 'lg_store')
store_lib = static_library('store',
  'lg-audit.c', 'lg-backup.c', 'lg-exchange.c', 'lg-jig-check.c', 'lg-journal.c', 'lg-pack.c',
  'lg-rated.c', 'lg-reader.c', 'lg-records.c', 'lg-schema.c', 'lg-sql.c', 'lg-statistics.c',
  'lg-store-criteria.c', 'lg-store-forms.c', 'lg-store-history.c', 'lg-store-jigs.c',
  'lg-store-local.c', 'lg-store-lots.c', 'lg-store-open.c', 'lg-store-plant.c',
  'lg-store-results.c', 'lg-store-search.c', 'lg-store-verdicts.c', 'lg-store.c', 'lg-unpack.c',
  'lg-walk.c',
  store_resources,
  dependencies: [criteria, sqlite, sodium],
)
store = declare_dependency(link_with: store_lib, dependencies: criteria)
