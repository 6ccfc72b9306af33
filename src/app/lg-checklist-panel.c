#include "app/lg-panels.h"
#include "inspection/lg-checklist.h"

GtkWidget *lg_checklist_panel_new(const LgLot *lot, LgTask task, GCallback chosen, gpointer data)
{
    g_autoptr(GPtrArray) areas = lg_checklist_areas(lot, task);
    GtkWidget *columns[] = {lg_vbox(6), lg_vbox(6)};
    gsize filled[] = {0, 0};

    /* Each area goes to the shorter column; its heading takes about as much room as 90 letters. */
    LG_EACH_PTR (LgArea, area, areas) {
        gsize column = filled[1] < filled[0];
        GtkWidget *button =
            lg_add(columns[column], lg_tag(lg_button(area->name, NULL, "area", chosen, data),
                                           g_intern_string(area->name)));
        GtkWidget *defects = lg_label(area->defects->str, "caption");

        gtk_label_set_max_width_chars(GTK_LABEL(defects), 20);
        gtk_button_set_child(GTK_BUTTON(button),
                             lg_vbox(1, lg_label(area->name, "heading"), defects));
        filled[column] += area->defects->len + 90;
    }
    GtkWidget *panel = lg_hbox(6, columns[0], columns[1]);
    gtk_box_set_homogeneous(GTK_BOX(panel), TRUE);
    return panel;
}
