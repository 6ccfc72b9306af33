app_resources = gnome.compile_resources('app-resources', '../../ui/app.gresource.xml',
  source_dir: '../../ui', c_name: 'lg_app')
app_lib = static_library('app',
  'lg-answers.c', 'lg-arrival-form.c', 'lg-article-page.c', 'lg-camera-page.c',
  'lg-checklist-panel.c', 'lg-defect-page.c', 'lg-defect-picker.c', 'lg-files.c',
  'lg-finding-editor.c', 'lg-form-page.c', 'lg-home-page.c', 'lg-import-forms.c',
  'lg-inspect-jig.c', 'lg-inspect-page.c', 'lg-inspect-view.c', 'lg-jig-page.c', 'lg-job.c',
  'lg-list-page.c', 'lg-lot-forms.c', 'lg-lot-page.c', 'lg-lot-row.c', 'lg-module-choice.c',
  'lg-module-view.c', 'lg-overrule-page.c', 'lg-page.c', 'lg-part-forms.c', 'lg-parts-page.c',
  'lg-people-page.c', 'lg-pick-page.c', 'lg-plan-preview.c', 'lg-receive-page.c',
  'lg-receive-scan.c', 'lg-record-panel.c', 'lg-risk-page.c', 'lg-run-page.c',
  'lg-settings-page.c', 'lg-shortcuts-page.c', 'lg-sign-in-page.c', 'lg-size-form.c',
  'lg-sketch.c', 'lg-speaker.c', 'lg-stage.c', 'lg-studies-page.c', 'lg-suppliers-page.c',
  'lg-tally-panel.c', 'lg-to-do-page.c', 'lg-trend-view.c', 'lg-trends-page.c', 'lg-ui-inputs.c',
  'lg-ui.c', 'lg-unit-panel.c', 'lg-verdict-panel.c', 'lg-warnings-panel.c', 'lg-window-chores.c',
  'lg-window-header.c', 'lg-window-keys.c', 'lg-window.c', app_resources,
  dependencies: [report, adwaita, gstreamer],
)
app = declare_dependency(link_with: app_lib, dependencies: [report, adwaita])
