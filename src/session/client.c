#include "session/client.h"

bool client_open(struct client *client, struct error *error)
{
    if (!client->session)
        client->session = session_open(&client->setup, error);
    return client->session != NULL;
}

bool client_update(struct client *client, struct update *update, struct error *error)
{
    struct commit commit;
    update->strict = client->strict;
    update->kept = false;
    if (client->checking)
        return !client->rehearsal || update_rehearse(update, client->rehearsal, &commit, error);
    if (!client_open(client, error) || !session_update(client->session, update, error))
        return false;
    if (client->verbose && update->recovered)
        client->notify("recovered: %s", update->recovered);
    if (client->verbose && update->degraded)
        client->notify("substituted %u characters, since no glyph slot was free", update->degraded);
    return true;
}

bool client_edit(struct client *client, void (*edit)(struct screen *screen, void *data), void *data,
                 struct error *error)
{
    return client_update(client, &(struct update){.edit = edit, .data = data}, error);
}

bool client_close(struct client *client, bool done, struct error *error)
{
    struct session *session = client->session;
    client->session = NULL;
    return (!session || session_close(session, error)) && done;
}
