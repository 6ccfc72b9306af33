#include "support/lg-test-cli.h"

#include <fcntl.h>
#include <json-glib/json-glib.h>
#include <sys/wait.h>
#include <unistd.h>

static char *last_out, *last_err;

static void read_from(gpointer path)
{
    dup2(open(path, O_RDONLY | O_CLOEXEC), STDIN_FILENO);
}

void lg_test_cli(const char *input, int status, const char *const *arguments, const char *where)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_autofree char *dir = g_path_get_dirname(lg_test_path("test.db"));
    int ended = 0;

    g_strv_builder_add(builder, lg_test_program("lotgate"));
    g_strv_builder_addv(builder, (const char **)arguments);
    if (!g_strv_contains(arguments, "--db") && !g_str_equal(arguments[0], "demo"))
        g_strv_builder_add_many(builder, "--db", "test.db", NULL);
    g_auto(GStrv) argv = g_strv_builder_end(builder);

    g_clear_pointer(&last_out, g_free);
    g_clear_pointer(&last_err, g_free);
    g_assert_true(g_spawn_sync(dir, argv, NULL, G_SPAWN_DEFAULT, *input ? read_from : NULL,
                               *input ? (gpointer)lg_test_write("typed", input) : NULL, &last_out,
                               &last_err, &ended, NULL));
    if (!WIFEXITED(ended) || WEXITSTATUS(ended) != status || strstr(last_err, "Sanitizer") ||
        strstr(last_err, "CRITICAL") || strstr(last_err, "runtime error"))
        g_error("%s: exit %d instead of %d:\n%s%s", where,
                WIFEXITED(ended) ? WEXITSTATUS(ended) : -1, status, last_out, last_err);
}

const char *lg_test_stdout(void)
{
    return last_out;
}

const char *lg_test_stderr(void)
{
    return last_err;
}

const char *lg_test_json(const char *path)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(JsonNode) root = json_from_string(last_out, &error);
    g_auto(GStrv) steps = g_strsplit(path, ".", -1);
    g_autofree char *text = NULL;
    JsonNode *node = root;

    g_assert_no_error(error);
    g_assert_true(JSON_NODE_HOLDS_OBJECT(root));
    for (char **step = steps; *step && node; step++) {
        if (g_str_equal(*step, "#"))
            return g_intern_string(
                lg_count_text(json_array_get_length(json_node_get_array(node))).text);
        node = JSON_NODE_HOLDS_ARRAY(node)
                   ? json_array_get_element(json_node_get_array(node),
                                            (guint)g_ascii_strtoull(*step, NULL, 10))
                   : json_object_get_member(json_node_get_object(node), *step);
    }
    if (!node)
        return NULL;
    if (JSON_NODE_HOLDS_VALUE(node) && json_node_get_value_type(node) == G_TYPE_STRING)
        return g_intern_string(json_node_get_string(node));
    text = json_to_string(node, FALSE);
    return g_intern_string(text);
}

char *lg_test_pdf_text(const char *path)
{
    const char *argv[] = {"pdftotext", "-raw", path, "-", NULL};
    g_autofree char *out = NULL;
    int ended = 0;

    g_assert_true(g_spawn_sync(NULL, (char **)argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out,
                               NULL, &ended, NULL));
    g_assert_cmpint(ended, ==, 0);
    g_autofree char *plain = g_utf8_normalize(out, -1, G_NORMALIZE_NFKC);
    return lg_text_tidy(plain);
}
