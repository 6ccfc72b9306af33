inspection_lib = static_library('inspection',
  'lg-action.c', 'lg-amendment.c', 'lg-arrival.c', 'lg-attention.c', 'lg-backups.c', 'lg-bench.c',
  'lg-check.c', 'lg-checklist.c', 'lg-conflicts.c', 'lg-correction.c', 'lg-demo.c',
  'lg-disposition.c', 'lg-expect.c', 'lg-first-article.c', 'lg-flow.c', 'lg-import.c',
  'lg-invent-history.c', 'lg-invent.c', 'lg-lot-lists.c', 'lg-lot.c', 'lg-people.c',
  'lg-planning.c', 'lg-plant.c', 'lg-receipt.c', 'lg-record.c', 'lg-reliability.c', 'lg-revise.c',
  'lg-rig.c', 'lg-scan.c', 'lg-search.c', 'lg-settings.c', 'lg-sighting.c', 'lg-standing.c',
  'lg-station.c', 'lg-study.c', 'lg-tally.c', 'lg-trail.c', 'lg-upkeep.c',
  dependencies: [sync, sim, sodium],
)
inspection = declare_dependency(link_with: inspection_lib, dependencies: [sync, sim])
