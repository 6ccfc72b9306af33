vision_lib = static_library('vision',
  'lg-align.c', 'lg-annotate.c', 'lg-camera.c', 'lg-dot-faults.c', 'lg-dots.c', 'lg-grid.c',
  'lg-levels.c', 'lg-locate.c', 'lg-outline.c', 'lg-plane.c',
  dependencies: [criteria, pixbuf, gstreamer],
)
vision = declare_dependency(link_with: vision_lib, dependencies: [criteria, pixbuf])
