cli_sources = files(
  'lg-args.c', 'lg-cmd-arrival.c', 'lg-cmd-criteria.c', 'lg-cmd-db.c', 'lg-cmd-follow-up.c',
  'lg-cmd-jig.c', 'lg-cmd-judge.c', 'lg-cmd-lot.c', 'lg-cmd-people.c', 'lg-cmd-plan.c',
  'lg-cmd-report.c', 'lg-cmd-revise.c', 'lg-cmd-risk.c', 'lg-cmd-search.c', 'lg-cmd-study.c',
  'lg-cmd-switching.c', 'lg-cmd-sync.c', 'lg-cmd-test.c', 'lg-cmd-trend.c', 'lg-cmd-vision.c',
  'lg-meter.c', 'lg-output.c', 'lg-pin.c', 'lg-print.c', 'main.c',
)
