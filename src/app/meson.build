app_resources = gnome.compile_resources('app-resources', '../../ui/app.gresource.xml',
  source_dir: '../../ui', c_name: 'lg_app')
app_lib = static_library('app',
  'lg-camera-page.c', 'lg-checklist-panel.c', 'lg-defect-page.c', 'lg-defect-picker.c',
  'lg-files.c', 'lg-finding-editor.c', 'lg-form-page.c', 'lg-home-page.c', 'lg-inspect-jig.c',
  'lg-inspect-page.c', 'lg-inspect-view.c', 'lg-jig-page.c', 'lg-lot-page.c',
  'lg-module-choice.c', 'lg-module-view.c', 'lg-overrule-page.c', 'lg-page.c', 'lg-part-forms.c',
  'lg-parts-page.c', 'lg-pick-page.c', 'lg-receive-page.c', 'lg-risk-page.c', 'lg-size-form.c',
  'lg-sketch.c', 'lg-stage.c', 'lg-suppliers-page.c', 'lg-tally-panel.c', 'lg-ui.c',
  'lg-unit-panel.c', 'lg-verdict-panel.c', 'lg-window.c', app_resources,
  dependencies: [report, adwaita],
)
app = declare_dependency(link_with: app_lib, dependencies: [report, adwaita])
