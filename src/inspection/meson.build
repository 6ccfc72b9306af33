inspection_lib = static_library('inspection',
  'lg-attention.c', 'lg-bench.c', 'lg-checklist.c', 'lg-demo.c', 'lg-flow.c', 'lg-import.c',
  'lg-lot.c', 'lg-receipt.c', 'lg-record.c', 'lg-revise.c', 'lg-rig.c', 'lg-sighting.c',
  'lg-standing.c', 'lg-station.c', 'lg-tally.c', 'lg-upkeep.c',
  dependencies: [store, sim],
)
inspection = declare_dependency(link_with: inspection_lib, dependencies: [store, sim])
