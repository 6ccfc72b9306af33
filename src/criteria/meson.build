criteria_lib = static_library('criteria',
  'lg-bound.c', 'lg-bundle.c', 'lg-crowding.c', 'lg-describe.c', 'lg-edit.c', 'lg-finding.c',
  'lg-findings-file.c', 'lg-geometry.c', 'lg-judge.c', 'lg-judgement.c', 'lg-library.c',
  'lg-lint.c', 'lg-load-limits.c', 'lg-load-plans.c', 'lg-load-settings.c', 'lg-load-standard.c',
  'lg-load.c', 'lg-part.c', 'lg-placement.c', 'lg-reading.c',
  dependencies: sampling,
)
criteria = declare_dependency(link_with: criteria_lib, dependencies: sampling)
