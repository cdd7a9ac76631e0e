// Generated from openapi.json by `npm run generate`.

export interface paths {
    "/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check that the process is alive
         * @description **Needs** no credential.
         */
        get: operations["Health_health"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/ready": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Check that the process can reach its database, and that its queue works
         * @description **Needs** no credential.
         */
        get: operations["Health_ready"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/lockouts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the addresses that are locked out after failed attempts
         * @description **Needs** the role `admin` and the scope `keys:read`.
         */
        get: operations["Lockouts_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/lockouts/{address}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Lift a lockout
         * @description **Needs** the role `admin` and the scope `keys:write`.
         */
        delete: operations["Lockouts_lift"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/send": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a text
         * @description The 202 comes once the text is stored. A text that no carrier takes is accepted, and then fails.
         *
         *     **Needs** the scope `sms:send`.
         */
        post: operations["Messages_send"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/status/{messageId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a message and its status
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["Messages_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/messages": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List messages, newest first
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["Messages_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/messages/{messageId}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cancel a text that still waits
         * @description What it cost is refunded. Canceling it again changes nothing.
         *
         *     **Needs** the scope `sms:send`.
         */
        post: operations["Messages_cancel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/messages/{messageId}/timeline": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read every step of a message: attempts, receipts and webhooks
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["Messages_timeline"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/messages/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export messages as CSV, newest first
         * @description Text that a spreadsheet could run as a formula gets an apostrophe before it.
         *
         *     **Needs** the scope `sms:read`.
         */
        get: operations["MessageExport_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/messages/{messageId}/media/{index}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download a file of an inbound MMS
         * @description This is the `url` in a message's `media`. A type that a browser could run, such as SVG or HTML, comes as `application/octet-stream`.
         *
         *     **Needs** the scope `sms:read`.
         */
        get: operations["MessageMedia_download"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/delivery-reports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List delivery reports, newest text first
         * @description One for each text that was sent, delivered, failed or canceled, without what it says.
         *
         *     **Needs** the scope `dlr:read`.
         */
        get: operations["DeliveryReports_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/messages/{messageId}/redact": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Blank the text of a finished message, everywhere
         * @description It cannot be undone. Its numbers, status and cost remain. Redacting it again changes nothing.
         *
         *     **Needs** the scope `sms:send`.
         */
        post: operations["Redaction_redact"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/apps/register": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Register an app and get its primary key
         * @description **Needs** the role `admin`, or the scope `tenant:manage`.
         */
        post: operations["Apps_register"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/apps": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List apps: all of them, unless page or limit is given
         * @description **Needs** the scope `apps:read`.
         */
        get: operations["Apps_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/apps/{appId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an app
         * @description **Needs** the scope `apps:read`.
         */
        get: operations["Apps_get"];
        /**
         * Change an app's name, webhookUrl or active state
         * @description **Needs** the scope `apps:write`.
         */
        put: operations["Apps_update"];
        post?: never;
        /**
         * Deactivate an app; its keys stop at once
         * @description **Needs** the scope `apps:write`.
         */
        delete: operations["Apps_deactivate"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/apps/{appId}/rotate-key": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Replace the primary key; the old one stops at once
         * @description **Needs** the scope `apps:write`.
         */
        post: operations["Apps_rotateKey"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/tenants": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the tenants in your reach
         * @description **Needs** the scope `tenant:manage`.
         */
        get: operations["Tenants_list"];
        put?: never;
        /**
         * Create a tenant or a sub-tenant
         * @description **Needs** the scope `tenant:manage`.
         */
        post: operations["Tenants_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/tenants/{tenantId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a tenant
         * @description **Needs** the scope `tenant:manage`.
         */
        get: operations["Tenants_get"];
        /**
         * Rename, suspend or resume a tenant, or set when its texts are redacted
         * @description While a tenant is not active, its credentials and those below it stop, and its queued texts fail.
         *
         *     **Needs** the scope `tenant:manage`.
         */
        put: operations["Tenants_update"];
        post?: never;
        /**
         * Make a tenant inactive; its data is kept
         * @description **Needs** the scope `tenant:manage`.
         */
        delete: operations["Tenants_deactivate"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carriers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List carriers, with their health
         * @description **Needs** the scope `carriers:read`.
         */
        get: operations["Carriers_list"];
        put?: never;
        /**
         * Add a carrier
         * @description **Needs** the scope `carriers:write`.
         */
        post: operations["Carriers_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carriers/{carrierId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a carrier
         * @description **Needs** the scope `carriers:read`.
         */
        get: operations["Carriers_get"];
        /**
         * Change a carrier
         * @description Changing where its secrets go, as `host`, `port`, `tls`, `baseUrl` and `url` do, needs them again.
         *
         *     **Needs** the scope `carriers:write`.
         */
        put: operations["Carriers_update"];
        post?: never;
        /**
         * Delete a carrier; its queued texts go to another, or fail
         * @description **Needs** the scope `carriers:write`.
         */
        delete: operations["Carriers_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carriers/{carrierId}/test": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Try its connection and credentials, without sending
         * @description **Needs** the scope `carriers:write`.
         */
        post: operations["Carriers_test"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carriers/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show the request that a new carrier would make for a sample text
         * @description **Needs** the scope `carriers:write`.
         */
        post: operations["CarrierPreview_previewNew"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carriers/{carrierId}/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Show the request that it would make for a sample text, with any changes to its config
         * @description **Needs** the scope `carriers:write`.
         */
        post: operations["CarrierPreview_previewSaved"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/numbers": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your own, borrowed and shared numbers, with their holders
         * @description **Needs** the scope `carriers:read`.
         */
        get: operations["Numbers_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carriers/{carrierId}/loans": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Lend one of a carrier's numbers to a sub-tenant
         * @description The borrower may send from it and gets its inbound texts, but never sees the carrier.
         *
         *     **Needs** the scope `carriers:write`.
         */
        post: operations["Numbers_lend"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carriers/{carrierId}/loans/{number}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Take a lent number back
         * @description **Needs** the scope `carriers:write`.
         */
        delete: operations["Numbers_takeBack"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/carrier-types": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the types of carrier, with what each can do and the config that it takes
         * @description **Needs** the scope `carriers:read`.
         */
        get: operations["CarrierTypes_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhooks/carriers/{carrierId}/{token}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Take a carrier's delivery receipts and inbound texts, in the query
         * @description This is the `callbackUrl` of a Telnyx, Vonage, Plivo or HTTP carrier. What it takes is the carrier's own format.
         *
         *     **Needs** no credential.
         */
        get: operations["CarrierCallbacks_get"];
        put?: never;
        /**
         * Take a carrier's delivery receipts and inbound texts
         * @description This is the `callbackUrl` of a Telnyx, Vonage, Plivo or HTTP carrier. What it takes is the carrier's own format.
         *
         *     **Needs** no credential.
         */
        post: operations["CarrierCallbacks_post"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhooks/carriers/{carrierId}/{token}/{messageId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Take a carrier's delivery receipts for one message, in the query
         * @description This is the `callbackUrl` of a Telnyx, Vonage, Plivo or HTTP carrier. What it takes is the carrier's own format.
         *
         *     **Needs** no credential.
         */
        get: operations["CarrierCallbacks_getForMessage"];
        put?: never;
        /**
         * Take a carrier's delivery receipts for one message
         * @description This is the `callbackUrl` of a Telnyx, Vonage, Plivo or HTTP carrier. What it takes is the carrier's own format.
         *
         *     **Needs** no credential.
         */
        post: operations["CarrierCallbacks_postForMessage"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sandbox/inbound": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Play an inbound text on a sandbox carrier
         * @description **Needs** the scope `sms:send`.
         */
        post: operations["Sandbox_inbound"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhooks/twilio/{carrierId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take Twilio's status callbacks and inbound texts
         * @description This is a Twilio carrier's `callbackUrl`. The signature is checked against `PUBLIC_URL`.
         *
         *     **Needs** no credential.
         */
        post: operations["Twilio_receive"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rc/connect-token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a link that connects a RingCentral account
         * @description **Needs** the scope `carriers:connect`.
         */
        post: operations["RingCentral_issueLink"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rc/connect": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Show the link's confirmation page, without spending it
         * @description **Needs** no credential.
         */
        get: operations["RingCentral_confirm"];
        put?: never;
        /**
         * Spend the link, and go to RingCentral's sign-in
         * @description **Needs** no credential.
         */
        post: operations["RingCentral_begin"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rc/callback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * End the sign-in, and make the carrier
         * @description RingCentral sends the browser here. Register it as the redirect URI of the app.
         *
         *     **Needs** no credential.
         */
        get: operations["RingCentral_finish"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rc/status": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Tell whether the tenant has a RingCentral account connected
         * @description **Needs** the scope `carriers:read`.
         */
        get: operations["RingCentral_status"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/rc/disconnect": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Disconnect the tenant's RingCentral account
         * @description Deletes the carrier that a connect link made, and disables any that holds a JWT.
         *
         *     **Needs** the scope `carriers:connect`.
         */
        post: operations["RingCentral_disconnect"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhooks/ringcentral": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Take RingCentral's handshake and events
         * @description The gateway subscribes by itself. The verification token tells whose event it is.
         *
         *     **Needs** no credential.
         */
        post: operations["RingCentralEvents_receive"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/erasures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List erasures, newest first
         * @description **Needs** the scope `tenant:manage`.
         */
        get: operations["Erasures_list"];
        put?: never;
        /**
         * Erase a person's texts and number, or all those of an inactive tenant
         * @description It cannot be undone. Texts that still wait are canceled. Totals, the ledger and the effect of an opt-out remain.
         *
         *     **Needs** the scope `tenant:manage`.
         */
        post: operations["Erasures_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/erasures/{erasureId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read how far an erasure has come
         * @description **Needs** the scope `tenant:manage`.
         */
        get: operations["Erasures_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/bulk": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send to a list, as JSON, CSV or .xlsx
         * @description With a file as the body, `from` and the other fields go in the query. Bad rows are reported, and the good ones are accepted together or not at all.
         *
         *     **Needs** the scope `sms:bulk`.
         */
        post: operations["Bulk_send"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/batches": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List batches, newest first
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["Batches_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/batches/{batchId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a batch's progress
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["Batches_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/sms/batches/{batchId}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cancel the texts of a batch that still wait
         * @description What they cost is refunded. A text that is being handed to a carrier may still leave.
         *
         *     **Needs** the scope `sms:bulk`.
         */
        post: operations["Batches_cancel"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/api-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List keys
         * @description **Needs** the scope `keys:read`.
         */
        get: operations["ApiKeys_list"];
        put?: never;
        /**
         * Create a key
         * @description What is left out is inherited from the calling key, or from the app's primary key if that is another app.
         *
         *     **Needs** the scope `keys:write`.
         */
        post: operations["ApiKeys_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/api-keys/create": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Create a key (an alias that ignores unknown fields)
         * @description What is left out is inherited from the calling key, or from the app's primary key if that is another app.
         *
         *     **Needs** the scope `keys:write`.
         */
        post: operations["ApiKeys_createByAlias"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/api-keys/{keyId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a key
         * @description **Needs** the scope `keys:read`.
         */
        get: operations["ApiKeys_get"];
        /**
         * Edit, disable or enable a key
         * @description **Needs** the scope `keys:write`.
         */
        put: operations["ApiKeys_update"];
        post?: never;
        /**
         * Revoke a key for good
         * @description **Needs** the scope `keys:write`.
         */
        delete: operations["ApiKeys_revoke"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/api-keys/{keyId}/rotate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Replace a key's secrets, with a grace period for the old ones
         * @description **Needs** the scope `keys:write`.
         */
        post: operations["ApiKeys_rotate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/api-keys/verify": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Check a key, for another service that trusts Postern's keys
         * @description **Needs** the scope `keys:verify`.
         */
        post: operations["Verify_verify"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/api-keys/{keyId}/impersonated-user": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the user that a key impersonates
         * @description **Needs** the scope `keys:read`.
         */
        get: operations["Impersonation_get"];
        /**
         * Add a user's scopes and reach to a key
         * @description The key gets those that the user has now, for as long as the user keeps them.
         *
         *     **Needs** the scope `keys:write`.
         */
        put: operations["Impersonation_set"];
        post?: never;
        /**
         * Stop a key impersonating
         * @description **Needs** the scope `keys:write`.
         */
        delete: operations["Impersonation_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/api-keys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your active personal keys
         * @description **Needs** a login, not a key.
         */
        get: operations["PersonalKeys_list"];
        put?: never;
        /**
         * Create a personal key
         * @description It acts as you, but manages no key, user or account, and never administers the platform.
         *
         *     **Needs** a login, not a key.
         */
        post: operations["PersonalKeys_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/api-keys/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke a personal key
         * @description **Needs** a login, not a key.
         */
        delete: operations["PersonalKeys_revoke"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List users
         * @description **Needs** the scope `users:read`.
         */
        get: operations["Users_list"];
        put?: never;
        /**
         * Invite a user, or create one with a password
         * @description Postern sends no email: pass the `inviteUrl` on yourself.
         *
         *     **Needs** the scope `users:write`.
         */
        post: operations["Users_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{userId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a user
         * @description **Needs** the scope `users:read`.
         */
        get: operations["Users_get"];
        /**
         * Change a user's name or role, or deactivate or reactivate them
         * @description A new role holds from their next request, and cancels unused links made for or by them.
         *
         *     **Needs** the scope `users:write`.
         */
        put: operations["Users_update"];
        post?: never;
        /**
         * Deactivate a user; their logins and personal keys stop at once
         * @description **Needs** the scope `users:write`.
         */
        delete: operations["Users_deactivate"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{userId}/password-link": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Make a one-time link at which another user sets a new password
         * @description It replaces any earlier link. Using it ends all their logins.
         *
         *     **Needs** the scope `users:write`.
         */
        post: operations["Users_passwordLink"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/users/{userId}/two-factor": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Turn off two-factor sign-in for another user, who has lost their codes
         * @description **Needs** the scope `users:write`.
         */
        delete: operations["Users_clearTwoFactor"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/options": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Tell which ways of signing in are on
         * @description **Needs** no credential.
         */
        get: operations["SignIn_options"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/login": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Sign in with a password
         * @description Every route that signs in also sets the refresh token as an httpOnly cookie.
         *
         *     **Needs** no credential.
         */
        post: operations["SignIn_login"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/login/verify-2fa": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Finish signing in with a two-factor code or a recovery code
         * @description **Needs** no credential.
         */
        post: operations["SignIn_verifySecondFactor"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/refresh": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Trade a refresh token for new tokens
         * @description A refresh token is good once. Sending it again ends its login.
         *
         *     **Needs** no credential.
         */
        post: operations["SignIn_refresh"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/logout": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * End this login
         * @description **Needs** a login, not a key.
         */
        post: operations["SignIn_logout"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/logout-all": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * End all your logins
         * @description **Needs** a login, not a key.
         */
        post: operations["SignIn_logoutAll"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/signup": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Become the owner of a new tenant, if SIGNUP is open
         * @description **Needs** no credential.
         */
        post: operations["SignIn_signup"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/setup": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Become the first operator, with the link that the server printed
         * @description **Needs** no credential.
         */
        post: operations["SignIn_setup"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/set-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Accept an invitation, or set a new password, with a link
         * @description It ends all the user's logins and starts none: sign in next.
         *
         *     **Needs** no credential.
         */
        post: operations["SignIn_setPassword"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/sso": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Send a browser to the identity provider
         * @description **Needs** no credential.
         */
        get: operations["Sso_begin"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/auth/sso/callback": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Take a browser back from the identity provider
         * @description Leads to `/console` with the refresh cookie set, to `/console/login?step=2fa` for a second factor, or to `/console/login?error=` and one of:
         *
         *     - `sso_off`: Single sign-on is not set up
         *     - `sso_unavailable`: The identity provider cannot be reached
         *     - `sso_failed`: The identity provider refused, or the attempt was too old or from another browser
         *     - `email_not_verified`: The identity provider has not verified the email
         *     - `not_invited`: No active, invited user has the email
         *     - `tenant_not_active`: Tenant suspended or inactive
         *
         *     **Needs** no credential.
         */
        get: operations["Sso_callback"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/profile": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the user that you are, or that your key acts as
         * @description **Needs** any credential.
         */
        get: operations["Account_profile"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Change your name
         * @description **Needs** a login, not a key.
         */
        patch: operations["Account_updateProfile"];
        trace?: never;
    };
    "/api/users/change-password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Change your password, which ends your other logins
         * @description **Needs** a login, not a key.
         */
        post: operations["Account_changePassword"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/sessions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List your logins
         * @description **Needs** a login, not a key.
         */
        get: operations["Account_listSessions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/sessions/{id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * End one of your logins
         * @description **Needs** a login, not a key.
         */
        delete: operations["Account_endSession"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/2fa/generate": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a secret for an authenticator app
         * @description Signing in is as before until you verify a code.
         *
         *     **Needs** a login, not a key.
         */
        post: operations["TwoFactor_generate"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/2fa/verify": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Turn two-factor sign-in on with a first code, and get recovery codes
         * @description **Needs** a login, not a key.
         */
        post: operations["TwoFactor_verify"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/users/2fa/disable": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Turn two-factor sign-in off
         * @description **Needs** a login, not a key.
         */
        post: operations["TwoFactor_disable"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-endpoints": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List endpoints with their health, apps' webhookUrls and triggers included
         * @description **Needs** the scope `webhooks:read`.
         */
        get: operations["WebhookEndpoints_list"];
        put?: never;
        /**
         * Add an endpoint and get its signing secret
         * @description It is sent its tenant's inbound texts, and the statuses of the texts that its app sends.
         *
         *     **Needs** the scopes `webhooks:write`, `sms:read`.
         */
        post: operations["WebhookEndpoints_create"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-endpoints/{endpointId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read an endpoint and its health
         * @description **Needs** the scope `webhooks:read`.
         */
        get: operations["WebhookEndpoints_get"];
        /**
         * Change, disable or enable an endpoint
         * @description **Needs** the scope `webhooks:write`.
         */
        put: operations["WebhookEndpoints_update"];
        post?: never;
        /**
         * Delete an endpoint; its deliveries stay in the log
         * @description **Needs** the scope `webhooks:write`.
         */
        delete: operations["WebhookEndpoints_delete"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-endpoints/{endpointId}/rotate-secret": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Replace the signing secret; for a while both sign
         * @description **Needs** the scope `webhooks:write`.
         */
        post: operations["WebhookEndpoints_rotateSecret"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-endpoints/{endpointId}/test": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a signed test event, and see how it went
         * @description It is sent once, to a disabled endpoint too. Another product's format gets a made-up inbound text.
         *
         *     **Needs** the scope `webhooks:write`.
         */
        post: operations["WebhookEndpoints_test"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-endpoints/{endpointId}/recover": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send again all that has failed or been missed since a time
         * @description **Needs** the scope `webhooks:write`.
         */
        post: operations["WebhookEndpoints_recover"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-deliveries": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List deliveries, newest first
         * @description **Needs** the scope `webhooks:read`.
         */
        get: operations["WebhookDeliveries_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-deliveries/{deliveryId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read a delivery, with its payload and its attempts
         * @description **Needs** the scopes `webhooks:read`, `sms:read`.
         */
        get: operations["WebhookDeliveries_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/webhook-deliveries/{deliveryId}/replay": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a delivery again now, with the same webhook-id
         * @description If that fails, the retry schedule starts again.
         *
         *     **Needs** the scope `webhooks:write`.
         */
        post: operations["WebhookDeliveries_replay"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/apps/{appId}/test-webhook": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a signed test event to an app's webhookUrl
         * @description The reply is 200 even if the webhook fails, or takes more than 5 seconds.
         *
         *     **Needs** the scope `apps:write`.
         */
        post: operations["AppWebhook_test"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/triggers/sms-received/subscribe": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Subscribe a workflow to inbound texts
         * @description The `Location` header of the reply is the address to `DELETE` to unsubscribe.
         *
         *     **Needs** the scopes `webhooks:write`, `sms:read`.
         */
        post: operations["Triggers_subscribe"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/triggers/sms-received/{triggerId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Unsubscribe a workflow
         * @description **Needs** the scope `webhooks:write`.
         */
        delete: operations["Triggers_unsubscribe"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/triggers/sms-received/subscribe/{triggerId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Unsubscribe a workflow (an alias that Gravity SMS's Power Automate connector calls)
         * @description **Needs** the scope `webhooks:write`.
         */
        delete: operations["Triggers_unsubscribeByAlias"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/balance": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the balance
         * @description **Needs** the scope `balance:read`.
         */
        get: operations["Balance_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/ledger": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the changes of a tenant's own balance, newest first
         * @description **Needs** the scope `balance:read`.
         */
        get: operations["Balance_ledger"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/tenants/{tenantId}/billing": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Make a tenant prepaid, or unmetered
         * @description A prepaid tenant sends nothing until it has prices and a balance.
         *
         *     **Needs** the role `admin` and the scope `tenant:manage`.
         */
        put: operations["Balance_setMode"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/tenants/{tenantId}/top-ups": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Add to a balance, or correct it
         * @description **Needs** the role `admin` and the scope `tenant:manage`.
         */
        post: operations["Balance_topUp"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/prices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read the prices of a tenant's texts
         * @description **Needs** the scope `balance:read`.
         */
        get: operations["Prices_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/tenants/{tenantId}/prices": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Replace a prepaid tenant's prices
         * @description A text to a destination that no prefix matches is refused with 402.
         *
         *     **Needs** the role `admin` and the scope `tenant:manage`.
         */
        put: operations["Prices_replace"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/usage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Count texts, segments and cost
         * @description A text counts once, on the day it was accepted or received, under the status it has now.
         *
         *     **Needs** the scope `balance:read`.
         */
        get: operations["Usage_report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/usage/export": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export usage as CSV
         * @description The rows of `GET /v1/usage`, however many there are, with names, the period, and `amount`: the cost in whole units of `currency`.
         *
         *     **Needs** the scope `balance:read`.
         */
        get: operations["Usage_export"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/opt-outs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List the numbers that have opted out
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["OptOuts_list"];
        put?: never;
        /**
         * Stop sending to a number
         * @description It holds for every app and sender of the tenant, and for texts that are already queued.
         *
         *     **Needs** the scope `sms:send`.
         */
        post: operations["OptOuts_add"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/opt-outs/{optOutId}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Allow sending to a number again
         * @description A key that can only send cannot undo a STOP. A carrier may keep a list of its own.
         *
         *     **Needs** the scopes `sms:send`, `apps:write`.
         */
        delete: operations["OptOuts_remove"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/verifications": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Send a one-time code
         * @description While the code lives, a repeat sends it again under the same id. Its message shows it only if a sandbox took it.
         *
         *     **Needs** the scope `sms:send`.
         */
        post: operations["Verifications_start"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/verifications/check": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Check a code that a person entered
         * @description A wrong code is a 200 too, so read `status`. One that is approved or expired is a 404.
         *
         *     **Needs** the scope `sms:send`.
         */
        post: operations["Verifications_check"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/verifications/stats": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Count the codes that were sent and entered
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["Verifications_stats"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/ws/token": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Get a one-time token for the WebSocket at /ws
         * @description The token is good once, for 60 seconds. Connect to `/ws` and send `{"type":"auth","token":"wst_..."}` within 5 seconds;
         *     a server may send `{"type":"auth","apiKey":"..."}` instead. After `{"type":"auth_ok"}` come the `sms_status` and
         *     `sms_inbound` events of every tenant in your reach, and `{"type":"ping"}` every 30 seconds. A refusal is
         *     `{"type":"auth_error","error":"..."}`, and then close code 1008.
         *
         *     **Needs** the scope `sms:read`.
         */
        post: operations["SocketTokens_issue"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/me": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read what your key or login is, and what it may do
         * @description **Needs** any credential.
         */
        get: operations["Me_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/overview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read volume, errors, the queue, and the health of carriers and webhooks
         * @description **Needs** the scope `sms:read`.
         */
        get: operations["Overview_get"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read this process's metrics, for Prometheus
         * @description **Needs** the role `admin`.
         */
        get: operations["Metrics_read"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/v1/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List changes: who, as whom, what, when and from where
         * @description **Needs** the scope `audit:read`.
         */
        get: operations["Audit_list"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        HealthDto: {
            /**
             * @example ok
             * @enum {string}
             */
            status: "ok";
        };
        LockoutDto: {
            /**
             * @description An IPv4 address, or an IPv6 /64.
             * @example 203.0.113.7
             */
            address: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            until: string;
        };
        LockoutListDto: {
            lockouts: components["schemas"]["LockoutDto"][];
            /** @example 1 */
            total: number;
        };
        OkDto: {
            /** @example true */
            ok: boolean;
        };
        SendDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /** @example +15551234567 */
            to: string;
            /**
             * @description An E.164 number, or a name or short code that one of the tenant's carriers lists.
             * @example +15550001111
             */
            from: string;
            /**
             * @description It may be empty only with `mediaUrls`.
             * @example Your order has shipped.
             */
            body: string;
            /**
             * @description Makes it an MMS. The files must stay public until it is sent. With no carrier that takes media, it fails as `media_not_supported`.
             * @example [
             *       "https://shop.example.com/parcel.jpg"
             *     ]
             */
            mediaUrls?: string[] | null;
            /**
             * @description Shows it at once, without storing it (class 0). With no carrier that can, it fails as `flash_not_supported`.
             * @example false
             */
            flash?: boolean | null;
            /**
             * @description Values that a carrier's config can refer to: an SMPP carrier's `tlvs`, an HTTP carrier's templates.
             * @example {
             *       "templateId": "1107160000000012345"
             *     }
             */
            carrierOptions?: {
                [key: string]: string;
            } | null;
            /** @description Your own label for who sent it. */
            userId?: string | null;
            /**
             * @description Your own id for it. Its events carry it, and the list can be filtered by it.
             * @example order-1017
             */
            reference?: string | null;
            /**
             * @description Gets this text's `sms_status` events, signed with its app's webhook secret.
             * @example https://orders.example.com/sms-status
             */
            statusCallbackUrl?: string | null;
            /**
             * Format: date-time
             * @description Holds the text until then. A time that has passed means now.
             * @example 2030-01-31T09:00:00Z
             */
            sendAt?: string | null;
            /**
             * Format: date-time
             * @description When to give up; 24 hours after it is due by default.
             * @example 2030-01-31T09:00:00Z
             */
            expiresAt?: string | null;
        };
        AcceptedDto: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /**
             * @example queued
             * @enum {string}
             */
            status: "queued" | "scheduled";
        };
        MediaDto: {
            /**
             * @description It needs a key with `sms:read`.
             * @example https://sms.example.com/v1/sms/messages/msg_5f1c9a07d3e2/media/0
             */
            url: string;
            /** @example image/jpeg */
            contentType: string;
            /**
             * @description In bytes. In an event, it is null for a file that is still being fetched.
             * @example 48213
             */
            size: number | null;
        };
        MessageDto: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /**
             * @example delivered
             * @enum {string}
             */
            status: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
            /**
             * @example outbound
             * @enum {string}
             */
            direction: "outbound" | "inbound";
            /** @example +15551234567 */
            to: string;
            /** @example +15550001111 */
            from: string;
            /** @example Your order has shipped. */
            body: string;
            /** @description The files of an inbound MMS that have been fetched. */
            media: components["schemas"]["MediaDto"][];
            /**
             * @description How many more are still being fetched.
             * @example 0
             */
            pendingMedia: number;
            /**
             * @description How many could not be kept. The timeline says why.
             * @example 0
             */
            failedMedia: number;
            /**
             * @description The files of an outbound MMS. A password is shown as `***`.
             * @example [
             *       "https://shop.example.com/parcel.jpg"
             *     ]
             */
            mediaUrls: string[];
            /** @example false */
            flash: boolean;
            /** @example {} */
            carrierOptions: {
                [key: string]: string;
            };
            /**
             * @description The text has been blanked: `body` and the media are gone, and `encoding` no longer describes it.
             * @example false
             */
            redacted: boolean;
            /**
             * @description An MMS counts as one.
             * @example 1
             */
            segments: number;
            /**
             * @example GSM-7
             * @enum {string}
             */
            encoding: "GSM-7" | "UCS-2";
            /**
             * @description The carrier's id for it, whichever the carrier.
             * @example SM7d1f0c4b
             */
            rcMessageId: string | null;
            /** @example The number is not a mobile */
            error: string | null;
            /**
             * @description The carrier's code, or Postern's own, such as `no_carrier`.
             * @example 21614
             */
            errorCode: string | null;
            /**
             * @description An inbound text that may be asking to opt out. The list was not changed: a person should read it.
             * @example false
             */
            possibleOptOut: boolean;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string | null;
            /** @example car_5f1c9a07d3e2b846 */
            carrierId: string | null;
            /** @example batch_5f1c9a07d3e2b846 */
            batchId: string | null;
            /** @example agent-42 */
            userId: string | null;
            /** @example order-1017 */
            reference: string | null;
            /**
             * @description A password in it is shown as `***`.
             * @example https://orders.example.com/sms-status
             */
            statusCallbackUrl: string | null;
            /**
             * @description In millionths of the currency. Null if the tenant is unmetered; 0 once refunded.
             * @example 7900
             */
            cost: number | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            sendAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            sentAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
        };
        MessageListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            messages: components["schemas"]["MessageDto"][];
        };
        CanceledDto: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /**
             * @example canceled
             * @enum {string}
             */
            status: "canceled";
        };
        TimelineEntryDto: {
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            at: string;
            /**
             * @description An `attempt` is one that the carrier did not accept. A `media` step tells of trouble with a file of an inbound MMS.
             * @example attempt
             * @enum {string}
             */
            type: "accepted" | "received" | "attempt" | "sent" | "receipt" | "delivered" | "failed" | "canceled" | "webhook" | "media";
            /** @example No reply within 15 s */
            detail?: string;
            /** @example 20429 */
            code?: string;
            /** @example car_5f1c9a07d3e2b846 */
            carrierId?: string;
            /**
             * @description The outcome was unknown, and the text was sent again.
             * @example true
             */
            possibleDuplicate?: boolean;
            /**
             * @description This carrier will not take the text, though another may.
             * @example true
             */
            declined?: boolean;
            /** @example whd_5f1c9a07d3e2b846 */
            deliveryId?: string;
        };
        TimelineDto: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /** @description Oldest first. */
            timeline: components["schemas"]["TimelineEntryDto"][];
        };
        DeliveryReportDto: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /**
             * @example delivered
             * @enum {string}
             */
            status: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
            /** @example +15551234567 */
            to: string;
            /** @example +15550001111 */
            from: string;
            /**
             * @description An MMS counts as one.
             * @example 1
             */
            segments: number;
            /**
             * @description The carrier's id for it, whichever the carrier.
             * @example SM7d1f0c4b
             */
            rcMessageId: string | null;
            /** @example The number is not a mobile */
            error: string | null;
            /**
             * @description The carrier's code, or Postern's own, such as `no_carrier`.
             * @example 21614
             */
            errorCode: string | null;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string | null;
            /** @example car_5f1c9a07d3e2b846 */
            carrierId: string | null;
            /** @example batch_5f1c9a07d3e2b846 */
            batchId: string | null;
            /** @example order-1017 */
            reference: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            sentAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
        };
        DeliveryReportListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            reports: components["schemas"]["DeliveryReportDto"][];
        };
        RedactedDto: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /**
             * @example delivered
             * @enum {string}
             */
            status: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
            /**
             * @description Always empty.
             * @example
             */
            body: string;
            /** @example true */
            redacted: boolean;
        };
        RegisterAppDto: {
            /** @example Order updates */
            name: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * @description Receives the tenant's inbound texts, signed. Setting it needs `sms:read`.
             * @example https://orders.example.com/sms
             */
            webhookUrl?: string | null;
            /**
             * @description An `admin` app's keys reach the whole platform.
             * @example app
             * @enum {string}
             */
            role?: "app" | "admin";
        };
        RegisteredAppDto: {
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example Order updates */
            name: string;
            /**
             * @example app
             * @enum {string}
             */
            role: "app" | "admin";
            /**
             * @description The start of the primary key.
             * @example sgw_0b7e
             */
            apiKeyPrefix: string;
            /**
             * @description The primary key. Shown only here.
             * @example sgw_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            apiKey: string;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            keyId: string;
            /**
             * @description Signs what `webhookUrl` receives. Shown only here.
             * @example whsec_c2lnbmluZyBzZWNyZXQgZXhhbXBsZSEh
             */
            webhookSecret: string;
        };
        AppDto: {
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example Order updates */
            name: string;
            /**
             * @example app
             * @enum {string}
             */
            role: "app" | "admin";
            /**
             * @description The start of the primary key.
             * @example sgw_0b7e
             */
            apiKeyPrefix: string;
            /** @example https://orders.example.com/sms */
            webhookUrl: string | null;
            /** @example true */
            isActive: boolean;
            /**
             * @description Whether the tenant's users send through it.
             * @example false
             */
            isDefault: boolean;
            /**
             * Format: date-time
             * @description Of any of its keys; updated at most once a minute.
             * @example 2026-03-01T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
        };
        AppListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            apps: components["schemas"]["AppDto"][];
        };
        UpdateAppDto: {
            /** @example Order updates */
            name?: string;
            /**
             * @description Receives the tenant's inbound texts, signed. Setting it needs `sms:read`.
             * @example https://orders.example.com/sms
             */
            webhookUrl?: string | null;
            /**
             * @description While false, none of the app's keys works.
             * @example true
             */
            isActive?: boolean;
        };
        RotatedKeyDto: {
            /**
             * @description Shown only here.
             * @example sgw_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            apiKey: string;
            /** @example sgw_0b7e */
            apiKeyPrefix: string;
            /**
             * @description If the key has SMPP credentials. Shown only here.
             * @example k3Vq8ZtA
             */
            smppSecret?: string;
            /**
             * @description If the key has Twilio credentials. It does not change.
             * @example AC00000000000000000000000000000000
             */
            twilioAccountSid?: string;
            /**
             * @description If the key has Twilio credentials. Shown only here.
             * @example 00000000000000000000000000000000
             */
            twilioAuthToken?: string;
        };
        CreateTenantDto: {
            /** @example Acme Logistics */
            name: string;
            /**
             * @description Only an admin may leave it out, which makes a top-level tenant.
             * @example tenant_5f1c9a07d3e2b846
             */
            parentId?: string | null;
        };
        TenantDto: {
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example Acme Logistics */
            name: string;
            /**
             * @example active
             * @enum {string}
             */
            status: "active" | "suspended" | "inactive";
            /**
             * @description Null at the top of your reach.
             * @example tenant_5f1c9a07d3e2b846
             */
            parentId: string | null;
            /** @example false */
            prepaid: boolean;
            /**
             * @description Null if its messages keep their texts.
             * @example 2592000
             */
            redactAfterSeconds: number | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
        };
        TenantListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            tenants: components["schemas"]["TenantDto"][];
        };
        UpdateTenantDto: {
            /** @example Acme Logistics */
            name?: string;
            /**
             * @example active
             * @enum {string}
             */
            status?: "active" | "suspended" | "inactive";
            /**
             * @description Blanks the text of each of this tenant's messages, old ones too, this long after it finishes. Null turns it off.
             * @example 2592000
             */
            redactAfterSeconds?: number | null;
        };
        ChangedTenantDto: {
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example Acme Logistics */
            name: string;
            /**
             * @example active
             * @enum {string}
             */
            status: "active" | "suspended" | "inactive";
            /**
             * @description Null at the top of your reach.
             * @example tenant_5f1c9a07d3e2b846
             */
            parentId: string | null;
            /** @example false */
            prepaid: boolean;
            /**
             * @description Null if its messages keep their texts.
             * @example 2592000
             */
            redactAfterSeconds: number | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
            /** @example true */
            ok: boolean;
        };
        CreateCarrierDto: {
            /**
             * @description Its senders. Empty takes any sender.
             * @example [
             *       "+15550001111"
             *     ]
             */
            numbers?: string[];
            /**
             * @description Of the destinations that it serves. Empty is all.
             * @example [
             *       "+1"
             *     ]
             */
            prefixes?: string[];
            /**
             * @description The country of numbers that it writes in national form. By default, that of your own number in each message.
             * @example US
             */
            country?: string | null;
            /**
             * @description Lowest first; 100 by default.
             * @example 100
             */
            priority?: number;
            /**
             * @description No limit by default.
             * @example 10
             */
            segmentsPerSecond?: number | null;
            /**
             * @description After a timeout or a crash in mid-send: risk a duplicate (the default), or a lost text.
             * @example resend
             * @enum {string}
             */
            onUnknownOutcome?: "resend" | "fail";
            /** @example true */
            isActive?: boolean;
            /**
             * @description Lets every tenant below its own send through it, from its numbers that are not lent. They never see the carrier. False by default.
             * @example true
             */
            shared?: boolean;
            /**
             * @description The settings of its type. In an update, fields that are left out are kept.
             * @example {}
             */
            config?: {
                [key: string]: unknown;
            } | components["schemas"]["SandboxConfig"] | components["schemas"]["TwilioConfig"] | components["schemas"]["RingCentralConfig"] | components["schemas"]["SmppConfig"] | components["schemas"]["TelnyxConfig"] | components["schemas"]["VonageConfig"] | components["schemas"]["PlivoConfig"] | components["schemas"]["HttpConfig"];
            /**
             * @example sandbox
             * @enum {string}
             */
            type: "sandbox" | "twilio" | "ringcentral" | "smpp" | "telnyx" | "vonage" | "plivo" | "http";
            /** @example Main route */
            name: string;
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
        };
        CarrierDto: {
            /** @example car_5f1c9a07d3e2b846 */
            carrierId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * @example twilio
             * @enum {string}
             */
            type: "sandbox" | "twilio" | "ringcentral" | "smpp" | "telnyx" | "vonage" | "plivo" | "http";
            /** @example Main route */
            name: string;
            /**
             * @example [
             *       "+15550001111"
             *     ]
             */
            numbers: string[];
            /**
             * @example [
             *       "+1"
             *     ]
             */
            prefixes: string[];
            /** @example US */
            country: string | null;
            /** @example 100 */
            priority: number;
            /** @example 2.5 */
            segmentsPerSecond: number | null;
            /**
             * @example resend
             * @enum {string}
             */
            onUnknownOutcome: "resend" | "fail";
            /** @example true */
            isActive: boolean;
            /**
             * @description Whether the tenants below its own may send through it.
             * @example false
             */
            shared: boolean;
            /**
             * @description Without its secrets.
             * @example {}
             */
            config: {
                [key: string]: unknown;
            };
            /**
             * @description The secrets that its config holds, by name, such as `secrets.token`.
             * @example [
             *       "authToken"
             *     ]
             */
            storedSecrets: string[];
            /**
             * @description Where the carrier sends receipts and inbound texts, if it does so over HTTP. Without `carriers:write`, a token in it is shown as `***`.
             * @example https://sms.example.com/v1/webhooks/twilio/car_5f1c9a07d3e2b846
             */
            callbackUrl: string | null;
            /**
             * @example healthy
             * @enum {string}
             */
            health: "healthy" | "resting" | "probing" | "disabled";
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            restingUntil: string | null;
            /** @example No reply within 15 s */
            lastError: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastErrorAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
        };
        CarrierListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            carriers: components["schemas"]["CarrierDto"][];
        };
        UpdateCarrierDto: {
            /**
             * @description Its senders. Empty takes any sender.
             * @example [
             *       "+15550001111"
             *     ]
             */
            numbers?: string[];
            /**
             * @description Of the destinations that it serves. Empty is all.
             * @example [
             *       "+1"
             *     ]
             */
            prefixes?: string[];
            /**
             * @description The country of numbers that it writes in national form. By default, that of your own number in each message.
             * @example US
             */
            country?: string | null;
            /**
             * @description Lowest first; 100 by default.
             * @example 100
             */
            priority?: number;
            /**
             * @description No limit by default.
             * @example 10
             */
            segmentsPerSecond?: number | null;
            /**
             * @description After a timeout or a crash in mid-send: risk a duplicate (the default), or a lost text.
             * @example resend
             * @enum {string}
             */
            onUnknownOutcome?: "resend" | "fail";
            /** @example true */
            isActive?: boolean;
            /**
             * @description Lets every tenant below its own send through it, from its numbers that are not lent. They never see the carrier. False by default.
             * @example true
             */
            shared?: boolean;
            /**
             * @description The settings of its type. In an update, fields that are left out are kept.
             * @example {}
             */
            config?: {
                [key: string]: unknown;
            };
            /** @example Main route */
            name?: string;
        };
        CarrierTestDto: {
            /** @example false */
            ok: boolean;
            /** @example Twilio refused the credentials (20003) */
            error?: string;
            /**
             * @description The settings work, but something needs attention.
             * @example Twilio cannot call PUBLIC_URL
             */
            warning?: string;
        };
        SampleMessageDto: {
            /** @example +15551234567 */
            to?: string;
            /** @example +15550001111 */
            from?: string;
            /** @example Fish & chips at 6? */
            body?: string;
            /** @example false */
            flash?: boolean;
            /**
             * @example {
             *       "templateId": "12345"
             *     }
             */
            carrierOptions?: {
                [key: string]: string;
            };
        };
        PreviewNewCarrierDto: {
            /**
             * @description As in the request that would save it. Nothing is saved.
             * @example {}
             */
            config?: {
                [key: string]: unknown;
            };
            /** @description What is left out has a sample value. */
            message?: components["schemas"]["SampleMessageDto"];
            /**
             * @example sandbox
             * @enum {string}
             */
            type: "sandbox" | "twilio" | "ringcentral" | "smpp" | "telnyx" | "vonage" | "plivo" | "http";
        };
        PreviewedRequestDto: {
            /** @example POST */
            method: string;
            /** @example https://api.example.com/sms */
            url: string;
            /**
             * @example {
             *       "Authorization": "Bearer ***"
             *     }
             */
            headers: {
                [key: string]: string;
            };
            /** @example {"to":"+15551234567","text":"Fish & chips at 6?"} */
            body?: string;
        };
        CarrierPreviewDto: {
            /** @description With `***` for each secret. It is left out for a type whose `hasPreview` is false. */
            request?: components["schemas"]["PreviewedRequestDto"];
            /**
             * @description What looks wrong with the config, though it is valid.
             * @example [
             *       "No template has {{to}}"
             *     ]
             */
            warnings: string[];
        };
        PreviewCarrierDto: {
            /**
             * @description As in the request that would save it. Nothing is saved.
             * @example {}
             */
            config?: {
                [key: string]: unknown;
            };
            /** @description What is left out has a sample value. */
            message?: components["schemas"]["SampleMessageDto"];
        };
        NumberDto: {
            /** @example +15550001111 */
            number: string;
            /**
             * @description The holder, who gets its inbound texts, except for replies to those who share it. Null if that is outside your reach.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string | null;
            /**
             * @description Null for a number that you only borrow or share.
             * @example car_5f1c9a07d3e2b846
             */
            carrierId: string | null;
            /**
             * @description Null for a number that you only borrow or share.
             * @example Main route
             */
            carrierName: string | null;
            /**
             * Format: date-time
             * @description Null unless it is on loan.
             * @example 2026-03-01T09:30:00.000Z
             */
            lentAt: string | null;
            /**
             * @description Its carrier is shared and it is not on loan, so the tenants below its holder send from it too.
             * @example false
             */
            shared: boolean;
        };
        NumberListDto: {
            numbers: components["schemas"]["NumberDto"][];
            /** @example 42 */
            total: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
        };
        LendNumberDto: {
            /**
             * @description One of the carrier's `numbers`.
             * @example +15550001111
             */
            number: string;
            /**
             * @description The borrower: a tenant below the carrier's own.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string;
        };
        CarrierCapabilitiesDto: {
            /**
             * @description Whether it sends and receives media (MMS).
             * @example true
             */
            media: boolean;
            /**
             * @description Whether it sends flash texts (class 0).
             * @example false
             */
            flash: boolean;
            /**
             * @description The longest body that it sends, in characters.
             * @example 1600
             */
            maxBodyLength: number;
            /**
             * @description The longest body that needs UCS-2, if that is less.
             * @example 737
             */
            maxUnicodeBodyLength?: number;
            /**
             * @description The most segments that a text may take.
             * @example 10
             */
            maxSegments?: number;
            /**
             * @description Whether it reports delivery receipts. Without them, a message goes no further than `sent`.
             * @example true
             */
            deliveryReceipts: boolean;
            /**
             * @description Whether it receives inbound messages.
             * @example true
             */
            inbound: boolean;
        };
        ConfigChoiceDto: {
            /** @example latin1 */
            value: string;
            /** @example Latin-1 */
            label: string;
        };
        ConfigInputDto: {
            /**
             * @description Its key in `config`.
             * @example accountSid
             */
            name: string;
            /** @example Account SID */
            label: string;
            /**
             * @description A `list` holds strings, and a `map` or a `secretMap` holds strings by name. An `object` and each item of an `objectList` have `fields`. `json` is any other value.
             * @example text
             * @enum {string}
             */
            input: "text" | "multiline" | "secret" | "integer" | "number" | "checkbox" | "choice" | "list" | "map" | "secretMap" | "object" | "objectList" | "json";
            /** @example true */
            isRequired: boolean;
            /**
             * @description Whether most people can leave it alone.
             * @example false
             */
            isAdvanced: boolean;
            /**
             * @description What a new form starts with: its default or, for a required field, a usual value.
             * @example 2775
             */
            initial?: string | number | boolean;
            /** @description Only for a `choice`. */
            choices?: components["schemas"]["ConfigChoiceDto"][];
            /**
             * @description Whether it has several lines, as a `secret` may.
             * @example true
             */
            isMultiline?: boolean;
            /**
             * @description Whether it needs a whole row.
             * @example true
             */
            isWide?: boolean;
            /**
             * @description A sentence to show with it.
             * @example Such as data.0.id.
             */
            hint?: string;
        };
        ConfigFormFieldDto: {
            /**
             * @description Its key in `config`.
             * @example accountSid
             */
            name: string;
            /** @example Account SID */
            label: string;
            /**
             * @description A `list` holds strings, and a `map` or a `secretMap` holds strings by name. An `object` and each item of an `objectList` have `fields`. `json` is any other value.
             * @example text
             * @enum {string}
             */
            input: "text" | "multiline" | "secret" | "integer" | "number" | "checkbox" | "choice" | "list" | "map" | "secretMap" | "object" | "objectList" | "json";
            /** @example true */
            isRequired: boolean;
            /**
             * @description Whether most people can leave it alone.
             * @example false
             */
            isAdvanced: boolean;
            /**
             * @description What a new form starts with: its default or, for a required field, a usual value.
             * @example 2775
             */
            initial?: string | number | boolean;
            /** @description Only for a `choice`. */
            choices?: components["schemas"]["ConfigChoiceDto"][];
            /**
             * @description Whether it has several lines, as a `secret` may.
             * @example true
             */
            isMultiline?: boolean;
            /**
             * @description Whether it needs a whole row.
             * @example true
             */
            isWide?: boolean;
            /**
             * @description A sentence to show with it.
             * @example Such as data.0.id.
             */
            hint?: string;
            /** @description Only for an `object` or an `objectList`. */
            fields?: components["schemas"]["ConfigInputDto"][];
        };
        CarrierTypeDto: {
            /**
             * @example twilio
             * @enum {string}
             */
            type: "sandbox" | "twilio" | "ringcentral" | "smpp" | "telnyx" | "vonage" | "plivo" | "http";
            /** @example Twilio */
            label: string;
            /** @example Sends through your Twilio account. */
            summary: string;
            /** @description Routing passes over a carrier that cannot send a text as it is. */
            capabilities: components["schemas"]["CarrierCapabilitiesDto"];
            /**
             * @description The JSON Schema of `config` in a request that adds such a carrier. Secrets are `writeOnly`. Postern also trims free text, parses certificates, and refuses a host that it may not connect to.
             * @example {
             *       "type": "object",
             *       "properties": {},
             *       "additionalProperties": false
             *     }
             */
            configSchema: {
                [key: string]: unknown;
            };
            /** @description The inputs of a form for `config`, in order. */
            configForm: components["schemas"]["ConfigFormFieldDto"][];
            /**
             * @description Whether `POST /v1/carriers/preview` shows a request for it.
             * @example false
             */
            hasPreview: boolean;
        };
        CarrierTypeListDto: {
            carrierTypes: components["schemas"]["CarrierTypeDto"][];
        };
        SandboxReplyDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description The handset that replies.
             * @example +15551234567
             */
            from: string;
            /**
             * @description A number that one of your sandbox carriers takes.
             * @example +15550001111
             */
            to: string;
            /** @example Thanks! */
            body: string;
            /**
             * @description Makes it an MMS. The files are fetched as a real carrier’s would be.
             * @example [
             *       "https://shop.example.com/parcel.jpg"
             *     ]
             */
            mediaUrls?: string[] | null;
        };
        PlayedReplyDto: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
        };
        RingCentralTenantDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
        };
        ConnectTokenDto: {
            /**
             * @description A path to open in a browser. It works once, for 5 minutes.
             * @example /v1/rc/connect?token=6f1c9a07d3e24b58a0c7e91f2d4b8a63
             */
            connectUrl: string;
        };
        RingCentralStatusDto: {
            /** @example true */
            connected: boolean;
            /**
             * Format: date-time
             * @description When the sign-in would end, were it not refreshed.
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt?: string;
            /** @example 400131005 */
            rcAccountId?: string | null;
            /** @example car_5f1c9a07d3e2b846 */
            carrierId?: string;
        };
        CreateErasureDto: {
            /**
             * @description The person to erase. Without it, every text and number of the tenant is erased.
             * @example +15557650000
             */
            phoneNumber?: string;
            /**
             * @description Only this tenant, without its sub-tenants. With a phoneNumber it is all the tenants in your reach by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
        };
        ErasureDto: {
            /** @example era_5f1c9a07d3e2b846 */
            erasureId: string;
            /**
             * @example running
             * @enum {string}
             */
            status: "running" | "done";
            /**
             * @example person
             * @enum {string}
             */
            kind: "person" | "tenant";
            /**
             * @description The tenant that was named, or else the caller's own. Null if it covers every tenant.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string | null;
            /**
             * @description How many messages it has erased so far.
             * @example 12
             */
            erasedMessages: number;
            /**
             * @description How many of its steps are done. They differ in length, and the one for messages is the longest.
             * @example 3
             */
            stepsDone: number;
            /** @example 18 */
            steps: number;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            finishedAt: string | null;
        };
        ErasureListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            erasures: components["schemas"]["ErasureDto"][];
        };
        BulkJsonDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /**
             * @description As for a single text.
             * @example +15550001111
             */
            from: string;
            /**
             * @description May hold `{{column}}` placeholders. Without it, the column `body`, `message` or `text` is sent.
             * @example Our shop opens at nine.
             */
            body?: string;
            /**
             * @description Makes it an MMS. The files must stay public until it is sent. With no carrier that takes media, it fails as `media_not_supported`.
             * @example [
             *       "https://shop.example.com/parcel.jpg"
             *     ]
             */
            mediaUrls?: string[] | null;
            /**
             * @description Shows it at once, without storing it (class 0). With no carrier that can, it fails as `flash_not_supported`.
             * @example true
             */
            flash?: boolean;
            /**
             * @description Values that a carrier's config can refer to: an SMPP carrier's `tlvs`, an HTTP carrier's templates.
             * @example {
             *       "templateId": "1107160000000012345"
             *     }
             */
            carrierOptions?: {
                [key: string]: string;
            } | null;
            /**
             * @description The country of numbers that have no +.
             * @example US
             */
            defaultCountry?: string;
            /**
             * @description Checks and previews the list, and sends nothing.
             * @example true
             */
            dryRun?: boolean;
            /**
             * @description Rejects the rows that a dry run does, rather than accepting texts that are bound to fail.
             * @example true
             */
            rejectFailing?: boolean;
            /**
             * @description Your own label for the batch.
             * @example spring-sale
             */
            reference?: string;
            /**
             * @description Gets each text's `sms_status` events, signed with its app's webhook secret.
             * @example https://orders.example.com/sms-status
             */
            statusCallbackUrl?: string | null;
            /**
             * Format: date-time
             * @description Holds the texts until then.
             * @example 2030-01-31T09:00:00Z
             */
            sendAt?: string | null;
            /**
             * Format: date-time
             * @description When to give up on the texts that still wait.
             * @example 2030-01-31T09:00:00Z
             */
            expiresAt?: string | null;
            /**
             * @description Numbers, or objects with `to` and the values of the placeholders.
             * @example [
             *       "+15551234567",
             *       "+15551234568"
             *     ]
             */
            to: (string | {
                [key: string]: unknown;
            })[];
        };
        RejectionDto: {
            /**
             * @description As a spreadsheet numbers it; in JSON, the place in `to`, from 1.
             * @example 7
             */
            row: number;
            /**
             * @description As it was written.
             * @example +1555
             */
            to: string;
            /** @example Not a valid E.164 phone number: expected + and 9 to 15 digits */
            error: string;
            /**
             * @description In a dry run or with `rejectFailing`, for a row whose text would fail, such as `opted_out` or `no_carrier`.
             * @example opted_out
             */
            code?: string;
        };
        PreviewDto: {
            /** @example +15551234567 */
            to: string;
            /** @example Our shop opens at nine. */
            body: string;
        };
        BulkReplyDto: {
            /**
             * @description Null in a dry run.
             * @example batch_5f1c9a07d3e2b846
             */
            batchId: string | null;
            /**
             * @description How many texts are, or would be, sent.
             * @example 2
             */
            accepted: number;
            rejected: components["schemas"]["RejectionDto"][];
            /**
             * @description Of all the accepted texts.
             * @example 2
             */
            segments: number;
            /**
             * @description In millionths of the currency. Null if unmetered.
             * @example 15800
             */
            cost: number | null;
            /** @example USD */
            currency: string;
            /** @description A dry run's first 10 texts. */
            preview?: components["schemas"]["PreviewDto"][];
        };
        BatchCountsDto: {
            /**
             * @description Scheduled, queued or sending.
             * @example 120
             */
            waiting: number;
            /**
             * @description With a carrier, and no receipt yet.
             * @example 30
             */
            sent: number;
            /** @example 845 */
            delivered: number;
            /** @example 5 */
            failed: number;
            /** @example 0 */
            canceled: number;
        };
        BatchFailureDto: {
            /** @example opted_out */
            errorCode: string | null;
            /**
             * @description The error of one of these texts.
             * @example The recipient has opted out
             */
            error: string;
            /** @example 5 */
            count: number;
        };
        BatchDto: {
            /** @example batch_5f1c9a07d3e2b846 */
            batchId: string;
            /**
             * @description `completed` once no text waits, whether or not some failed.
             * @example sending
             * @enum {string}
             */
            status: "scheduled" | "sending" | "completed" | "canceled";
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example +15550001111 */
            from: string;
            /**
             * @description Null if each row brought its own text.
             * @example Hi {{name}}
             */
            body: string | null;
            /** @example spring-sale */
            reference: string | null;
            /**
             * @description How many texts it holds. The counts add up to this.
             * @example 1000
             */
            accepted: number;
            /**
             * @description How many rows were left out.
             * @example 3
             */
            rejected: number;
            counts: components["schemas"]["BatchCountsDto"];
            /** @description Why texts failed, the commonest cause first. */
            failures: components["schemas"]["BatchFailureDto"][];
            /** @example 1000 */
            segments: number;
            /**
             * @description What was charged, before any refund, in millionths of the currency. Null if unmetered.
             * @example 7900000
             */
            cost: number | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            sendAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            canceledAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
        };
        BatchListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            batches: components["schemas"]["BatchDto"][];
        };
        CreateKeyDto: {
            /** @example Owned by the payments team */
            notes?: string | null;
            /**
             * @example [
             *       "sms:send",
             *       "sms:read"
             *     ]
             */
            scopes?: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * @description Empty allows any address.
             * @example [
             *       "203.0.113.0/24"
             *     ]
             */
            allowedIps?: string[];
            /**
             * Format: date-time
             * @example 2030-01-31T09:00:00Z
             */
            expiresAt?: string | null;
            /**
             * @description Requests a minute. Null is 100, or 500 for an admin app.
             * @example 100
             */
            rateLimit?: number | null;
            /**
             * @description Messages a day, in UTC.
             * @example 1000
             */
            dailyCap?: number | null;
            /**
             * @description Messages a calendar month, in UTC.
             * @example 20000
             */
            monthlyCap?: number | null;
            /**
             * @description What its SMPP client means by data_coding 0, from its next bind on. Choose `latin1` for ASCII.
             * @example gsm
             * @enum {string}
             */
            smppAlphabet?: "gsm" | "latin1";
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /** @example Checkout service */
            name: string;
            /**
             * @description Also make SMPP credentials.
             * @example false
             */
            smpp?: boolean;
            /**
             * @description Also make an account SID and an auth token, for Twilio's SDKs.
             * @example false
             */
            twilio?: boolean;
        };
        MakerDto: {
            /**
             * @description `outside` is someone beyond your reach, such as an operator, who is not named.
             * @example key
             * @enum {string}
             */
            actor: "key" | "user" | "system" | "outside";
            /** @example 01J0CRVTXX9KBD9NWS02R5R8RT */
            keyId: string | null;
            /**
             * @description Who did it, or as whom the key acted.
             * @example 01J0CRVTXX9KBD9NWS02R5R8RT
             */
            userId: string | null;
        };
        MadeKeyDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            keyId: string;
            /** @example Checkout service */
            name: string;
            /** @example sgw_0b7e */
            apiKeyPrefix: string;
            /** @example false */
            isPrimary: boolean;
        };
        MadeUserDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            userId: string;
            /** @example On-call engineer */
            name: string;
            /** @example ops@example.com */
            email: string;
            /**
             * @example developer
             * @enum {string}
             */
            role: "viewer" | "developer" | "owner" | "operator";
        };
        MadeDto: {
            apiKeys: components["schemas"]["MadeKeyDto"][];
            users: components["schemas"]["MadeUserDto"][];
        };
        CreatedKeyDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            keyId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example Checkout service */
            name: string;
            /** @example Owned by the payments team */
            notes: string | null;
            /** @example sgw_0b7e */
            apiKeyPrefix: string;
            /**
             * @example [
             *       "sms:send",
             *       "sms:read"
             *     ]
             */
            scopes: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * @example [
             *       "203.0.113.0/24"
             *     ]
             */
            allowedIps: string[];
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt: string | null;
            /** @example 100 */
            rateLimit: number | null;
            /** @example 1000 */
            dailyCap: number | null;
            /** @example 20000 */
            monthlyCap: number | null;
            /** @example 7Q2M9XK4TB81ZRD */
            smppSystemId: string | null;
            /**
             * @example gsm
             * @enum {string}
             */
            smppAlphabet: "gsm" | "latin1";
            /** @example AC00000000000000000000000000000000 */
            twilioAccountSid: string | null;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            impersonatedUserId: string | null;
            madeBy: components["schemas"]["MakerDto"];
            /**
             * @description Whether `rotate-key` on its app replaces it.
             * @example false
             */
            isPrimary: boolean;
            /**
             * @description False once disabled or revoked.
             * @example true
             */
            isActive: boolean;
            /**
             * Format: date-time
             * @description When the secrets from before its last rotation stop.
             * @example 2026-03-01T09:30:00.000Z
             */
            graceEndsAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            revokedAt: string | null;
            /**
             * Format: date-time
             * @description Updated at most once a minute.
             * @example 2026-03-01T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
            /** @description In the reply that disables it: the keys that it made or rotated and the users that it invited, with theirs in turn, which remain. Absent if your reach holds none. */
            made?: components["schemas"]["MadeDto"];
            /**
             * @description Shown only here.
             * @example sgw_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            apiKey: string;
            /**
             * @description With `smpp`. Shown only here.
             * @example k3Vq8ZtA
             */
            smppSecret?: string;
            /**
             * @description With `twilio`. Shown only here.
             * @example 00000000000000000000000000000000
             */
            twilioAuthToken?: string;
        };
        LenientCreateKeyDto: {
            /** @example Owned by the payments team */
            notes?: string | null;
            /**
             * @example [
             *       "sms:send",
             *       "sms:read"
             *     ]
             */
            scopes?: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * @description Empty allows any address.
             * @example [
             *       "203.0.113.0/24"
             *     ]
             */
            allowedIps?: string[];
            /**
             * Format: date-time
             * @example 2030-01-31T09:00:00Z
             */
            expiresAt?: string | null;
            /**
             * @description Requests a minute. Null is 100, or 500 for an admin app.
             * @example 100
             */
            rateLimit?: number | null;
            /**
             * @description Messages a day, in UTC.
             * @example 1000
             */
            dailyCap?: number | null;
            /**
             * @description Messages a calendar month, in UTC.
             * @example 20000
             */
            monthlyCap?: number | null;
            /**
             * @description What its SMPP client means by data_coding 0, from its next bind on. Choose `latin1` for ASCII.
             * @example gsm
             * @enum {string}
             */
            smppAlphabet?: "gsm" | "latin1";
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /** @example Checkout service */
            name: string;
            /**
             * @description Also make SMPP credentials.
             * @example false
             */
            smpp?: boolean;
            /**
             * @description Also make an account SID and an auth token, for Twilio's SDKs.
             * @example false
             */
            twilio?: boolean;
        };
        KeyDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            keyId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example Checkout service */
            name: string;
            /** @example Owned by the payments team */
            notes: string | null;
            /** @example sgw_0b7e */
            apiKeyPrefix: string;
            /**
             * @example [
             *       "sms:send",
             *       "sms:read"
             *     ]
             */
            scopes: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * @example [
             *       "203.0.113.0/24"
             *     ]
             */
            allowedIps: string[];
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt: string | null;
            /** @example 100 */
            rateLimit: number | null;
            /** @example 1000 */
            dailyCap: number | null;
            /** @example 20000 */
            monthlyCap: number | null;
            /** @example 7Q2M9XK4TB81ZRD */
            smppSystemId: string | null;
            /**
             * @example gsm
             * @enum {string}
             */
            smppAlphabet: "gsm" | "latin1";
            /** @example AC00000000000000000000000000000000 */
            twilioAccountSid: string | null;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            impersonatedUserId: string | null;
            madeBy: components["schemas"]["MakerDto"];
            /**
             * @description Whether `rotate-key` on its app replaces it.
             * @example false
             */
            isPrimary: boolean;
            /**
             * @description False once disabled or revoked.
             * @example true
             */
            isActive: boolean;
            /**
             * Format: date-time
             * @description When the secrets from before its last rotation stop.
             * @example 2026-03-01T09:30:00.000Z
             */
            graceEndsAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            revokedAt: string | null;
            /**
             * Format: date-time
             * @description Updated at most once a minute.
             * @example 2026-03-01T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
            /** @description In the reply that disables it: the keys that it made or rotated and the users that it invited, with theirs in turn, which remain. Absent if your reach holds none. */
            made?: components["schemas"]["MadeDto"];
        };
        KeyListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            apiKeys: components["schemas"]["KeyDto"][];
        };
        UpdateKeyDto: {
            /** @example Owned by the payments team */
            notes?: string | null;
            /**
             * @example [
             *       "sms:send",
             *       "sms:read"
             *     ]
             */
            scopes?: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * @description Empty allows any address.
             * @example [
             *       "203.0.113.0/24"
             *     ]
             */
            allowedIps?: string[];
            /**
             * Format: date-time
             * @example 2030-01-31T09:00:00Z
             */
            expiresAt?: string | null;
            /**
             * @description Requests a minute. Null is 100, or 500 for an admin app.
             * @example 100
             */
            rateLimit?: number | null;
            /**
             * @description Messages a day, in UTC.
             * @example 1000
             */
            dailyCap?: number | null;
            /**
             * @description Messages a calendar month, in UTC.
             * @example 20000
             */
            monthlyCap?: number | null;
            /**
             * @description What its SMPP client means by data_coding 0, from its next bind on. Choose `latin1` for ASCII.
             * @example gsm
             * @enum {string}
             */
            smppAlphabet?: "gsm" | "latin1";
            /** @example Checkout service */
            name?: string;
            /**
             * @description False disables the key until it is set to true again.
             * @example true
             */
            isActive?: boolean;
        };
        RevokedKeyDto: {
            /** @example true */
            ok: boolean;
            /** @description What the key leaves behind: the keys that it made or rotated and the users that it invited, with theirs in turn, which remain. Absent if your reach holds none. */
            made?: components["schemas"]["MadeDto"];
        };
        RotateKeyDto: {
            /**
             * @description How long the old secrets live.
             * @example 3600
             */
            graceSeconds?: number;
        };
        VerifyKeyDto: {
            /** @example sgw_0b7e41c95a2d83f6e1c04d97b52a68f3 */
            apiKey: string;
            /**
             * @description It must have all.
             * @example [
             *       "sms:send"
             *     ]
             */
            scopes?: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * @description Where the key came from. A key with an allowlist is not valid without it.
             * @example 203.0.113.7
             */
            ip?: string;
        };
        KeyVerdictDto: {
            /** @example true */
            valid: boolean;
            /**
             * @description `NOT_FOUND` is also a key that is revoked or beyond your reach; `FORBIDDEN` is an address not allowed.
             * @example VALID
             * @enum {string}
             */
            code: "VALID" | "NOT_FOUND" | "DISABLED" | "EXPIRED" | "TENANT_NOT_ACTIVE" | "FORBIDDEN" | "INSUFFICIENT_PERMISSIONS" | "RATE_LIMITED";
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            keyId?: string;
            /** @example Checkout service */
            name?: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId?: string | null;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId?: string | null;
            /**
             * @example [
             *       "sms:send"
             *     ]
             */
            scopes?: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt?: string | null;
        };
        UserDto: {
            /** @example ops@example.com */
            email: string;
            /** @example On-call engineer */
            name: string;
            /**
             * @example developer
             * @enum {string}
             */
            role: "viewer" | "developer" | "owner" | "operator";
            /**
             * @description Null for an operator.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string | null;
            /**
             * @description False until an invitation is accepted.
             * @example true
             */
            hasPassword: boolean;
            /** @example false */
            twoFactorEnabled: boolean;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            userId: string;
            /** @example true */
            isActive: boolean;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastLoginAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
            /** @description Who invited or created the user. */
            madeBy: components["schemas"]["MakerDto"];
            /** @description In the reply that deactivates the user: the keys that it made or rotated and the users that it invited, with theirs in turn, which remain. Absent if your reach holds none. */
            made?: components["schemas"]["MadeDto"];
        };
        ImpersonateDto: {
            /**
             * @description A user of the key's own tenant, whom you cover.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            userId: string;
        };
        PersonalKeyDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            id: string;
            /** @example Nightly report */
            name: string;
            /** @example sk_0b7e */
            keyPrefix: string;
            /**
             * Format: date-time
             * @description Updated at most once a minute.
             * @example 2026-03-01T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
        };
        PersonalKeyListDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["PersonalKeyDto"][];
        };
        CreatePersonalKeyDto: {
            /** @example Nightly report */
            name?: string | null;
        };
        CreatedPersonalKeyDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            id: string;
            /** @example Nightly report */
            name: string;
            /** @example sk_0b7e */
            keyPrefix: string;
            /**
             * Format: date-time
             * @description Updated at most once a minute.
             * @example 2026-03-01T09:30:00.000Z
             */
            lastUsedAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * @description Shown only here.
             * @example sk_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            secret: string;
        };
        CreatedPersonalKeyReplyDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["CreatedPersonalKeyDto"];
        };
        DoneDto: {
            /**
             * @description For people; programs should go by the status.
             * @example Done
             */
            message: string;
            data: Record<string, never>;
        };
        CreateUserDto: {
            /**
             * Format: email
             * @description In any letter case.
             * @example ops@example.com
             */
            email: string;
            /** @example On-call engineer */
            name: string;
            /**
             * @example developer
             * @enum {string}
             */
            role: "viewer" | "developer" | "owner" | "operator";
            /**
             * @description Your own tenant by default. An operator has none.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Leave it out to get an `inviteUrl`.
             * @example a long and unusual phrase
             */
            password?: string;
        };
        CreatedUserDto: {
            /** @example ops@example.com */
            email: string;
            /** @example On-call engineer */
            name: string;
            /**
             * @example developer
             * @enum {string}
             */
            role: "viewer" | "developer" | "owner" | "operator";
            /**
             * @description Null for an operator.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string | null;
            /**
             * @description False until an invitation is accepted.
             * @example true
             */
            hasPassword: boolean;
            /** @example false */
            twoFactorEnabled: boolean;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            userId: string;
            /** @example true */
            isActive: boolean;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastLoginAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
            /** @description Who invited or created the user. */
            madeBy: components["schemas"]["MakerDto"];
            /** @description In the reply that deactivates the user: the keys that it made or rotated and the users that it invited, with theirs in turn, which remain. Absent if your reach holds none. */
            made?: components["schemas"]["MadeDto"];
            /**
             * @description Without a `password`. Shown only here, and good once within 7 days.
             * @example https://sms.example.com/console/set-password?token=pwl_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            inviteUrl?: string;
        };
        UserListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            users: components["schemas"]["UserDto"][];
        };
        UpdateUserDto: {
            /** @example On-call engineer */
            name?: string;
            /**
             * @example viewer
             * @enum {string}
             */
            role?: "viewer" | "developer" | "owner" | "operator";
            /**
             * @description Only for an operator who is given another role, and so needs a tenant.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description False ends their logins and stops their personal keys.
             * @example true
             */
            isActive?: boolean;
        };
        PasswordLinkDto: {
            /**
             * @description Shown only here, and good once.
             * @example https://sms.example.com/console/set-password?token=pwl_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            url: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt: string;
        };
        VerificationDto: {
            /**
             * @description Good for 5 minutes, at `/api/auth/login/verify-2fa` alone.
             * @example vt_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            verificationToken: string;
        };
        SignInOptionsDto: {
            /**
             * @description Whether `/api/auth/sso` leads to an identity provider.
             * @example false
             */
            sso: boolean;
            /**
             * @description Whether anyone may sign up.
             * @example false
             */
            signup: boolean;
            /**
             * @description Whether no operator exists yet. The server prints a link that creates one.
             * @example false
             */
            needsFirstOperator: boolean;
            /**
             * @description Whether this request came with a refresh cookie, which a script cannot see.
             * @example false
             */
            hasLoginCookie: boolean;
        };
        SignInOptionsReplyDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["SignInOptionsDto"];
        };
        LogInDto: {
            /**
             * Format: email
             * @description In any letter case.
             * @example ops@example.com
             */
            email: string;
            /** @example a long and unusual phrase */
            password: string;
        };
        LogInReplyDto: {
            /** @example Signed in */
            message: string;
            /**
             * @description If so, `data` holds only a `verificationToken`.
             * @example true
             */
            requires2FA?: boolean;
            data: components["schemas"]["TokensDto"] | components["schemas"]["VerificationDto"];
        };
        SecondFactorDto: {
            /**
             * @description From the first half of the login. After single sign-on it is in a cookie instead.
             * @example vt_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            verificationToken?: string;
            /**
             * @description From the authenticator app, or a recovery code.
             * @example 492817
             */
            code: string;
        };
        ProfileDto: {
            /** @example ops@example.com */
            email: string;
            /** @example On-call engineer */
            name: string;
            /**
             * @example developer
             * @enum {string}
             */
            role: "viewer" | "developer" | "owner" | "operator";
            /**
             * @description Null for an operator.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string | null;
            /**
             * @description False until an invitation is accepted.
             * @example true
             */
            hasPassword: boolean;
            /** @example false */
            twoFactorEnabled: boolean;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            id: string;
            /**
             * @description Those of the role.
             * @example [
             *       "sms:send",
             *       "sms:read"
             *     ]
             */
            scopes: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /** @example 0 */
            recoveryCodesLeft: number;
        };
        TokensDto: {
            user: components["schemas"]["ProfileDto"];
            /**
             * @description A JWT, for `Authorization: Bearer`.
             * @example eyJhbGciOiJIUzI1NiJ9.eyJzaWQiOiIwMUtDIn0.c2lnbmF0dXJl
             */
            token: string;
            /**
             * @description Good once. Left out only when the last one came in the cookie.
             * @example rt_0b7e41c95a2d83f6e1c04d97b52a68f30b7e41c95a2d83f6e1c04d97b52a68f3
             */
            refreshToken?: string;
            /**
             * Format: date-time
             * @description When `token` stops.
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt: string;
        };
        TokensReplyDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["TokensDto"];
        };
        RefreshDto: {
            /**
             * @description A browser leaves it out, and sends its cookie.
             * @example rt_0b7e41c95a2d83f6e1c04d97b52a68f30b7e41c95a2d83f6e1c04d97b52a68f3
             */
            refreshToken?: string;
        };
        SignUpDto: {
            /**
             * Format: email
             * @description In any letter case.
             * @example ops@example.com
             */
            email: string;
            /** @example a long and unusual phrase */
            password: string;
            /** @example On-call engineer */
            name: string;
        };
        SetUpDto: {
            /**
             * Format: email
             * @description In any letter case.
             * @example ops@example.com
             */
            email: string;
            /** @example a long and unusual phrase */
            password: string;
            /** @example On-call engineer */
            name: string;
            /**
             * @description The `token` in the link.
             * @example setup_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            token: string;
        };
        SetPasswordDto: {
            /**
             * @description The `token` in the link.
             * @example pwl_0b7e41c95a2d83f6e1c04d97b52a68f3
             */
            token: string;
            /** @example a long and unusual phrase */
            password: string;
        };
        ProfileReplyDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["ProfileDto"];
        };
        UpdateProfileDto: {
            /** @example On-call engineer */
            name: string;
        };
        ChangePasswordDto: {
            /** @example a long and unusual phrase */
            currentPassword: string;
            /** @example a long and unusual phrase */
            newPassword: string;
        };
        SessionDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            id: string;
            /**
             * @description Whether this request came with it.
             * @example true
             */
            current: boolean;
            /** @example 203.0.113.7 */
            ip: string;
            /** @example curl/8.14.1 */
            userAgent: string | null;
            /**
             * Format: date-time
             * @description When it last got new tokens.
             * @example 2026-03-01T09:30:00.000Z
             */
            refreshedAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
        };
        SessionListDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["SessionDto"][];
        };
        TotpSecretDto: {
            /**
             * @description In base32, for typing in. Shown only here.
             * @example JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP
             */
            secret: string;
            /** @example otpauth://totp/Postern:ops%40example.com?issuer=Postern&secret=JBSWY3DPEHPK3PXPJBSWY3DPEHPK3PXP */
            otpauthUrl: string;
            /**
             * @description `otpauthUrl` as an image.
             * @example data:image/png;base64,iVBORw0KGgo
             */
            qrCode: string;
        };
        TotpSecretReplyDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["TotpSecretDto"];
        };
        EnableTwoFactorDto: {
            /**
             * @description The code that the authenticator app shows.
             * @example 492817
             */
            token: string;
        };
        RecoveryCodesDto: {
            /**
             * @description Each is good once. Shown only here.
             * @example [
             *       "5f1c9a-07d3e2",
             *       "b8460b-7e41c9"
             *     ]
             */
            recoveryCodes: string[];
        };
        RecoveryCodesReplyDto: {
            /** @example Done */
            message: string;
            data: components["schemas"]["RecoveryCodesDto"];
        };
        DisableTwoFactorDto: {
            /** @example a long and unusual phrase */
            password: string;
        };
        CreateEndpointDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /**
             * @description By default it is GET for `kannel`, and POST for the others.
             * @example POST
             * @enum {string|null}
             */
            method?: "POST" | "GET" | null;
            /**
             * @description The key that sends the replies, and whose auth token signs the format `twilio`. Your own by default.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            keyId?: string;
            /**
             * @description Sends the receiver's answer (TwiML, or Kannel's text) to the handset. It needs `sms:send`, and is on by default for `twilio`.
             * @example true
             */
            sendReplies?: boolean;
            /**
             * @description A `user:password@` in it is sent as Basic authentication. Setting it needs `sms:read`.
             * @example https://orders.example.com/events
             */
            url: string;
            /**
             * @example [
             *       "sms_inbound",
             *       "sms_status"
             *     ]
             */
            events: ("sms_inbound" | "sms_status")[];
            /**
             * @description Which `sms_status` events. At first: `sent`, `delivered` and `failed`.
             * @example [
             *       "sent",
             *       "delivered",
             *       "failed"
             *     ]
             */
            statuses?: ("sent" | "delivered" | "failed" | "canceled")[];
            /** @example Order service */
            description?: string | null;
            /**
             * @description `postern` by default. The others are for receivers that were written for those products. For `kannel`, the URL holds `%` codes.
             * @example postern
             * @enum {string}
             */
            format?: "postern" | "twilio" | "kannel" | "jasmin";
            /**
             * @description Only the inbound texts that come to this number of yours.
             * @example +15550001111
             */
            phoneNumber?: string | null;
        };
        CreatedEndpointDto: {
            /** @example whe_5f1c9a07d3e2b846 */
            endpointId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * @description `app` is the app's `webhookUrl`. `callback` stands for the callbacks of single messages to one server.
             * @example endpoint
             * @enum {string}
             */
            kind: "endpoint" | "app" | "trigger" | "callback";
            /**
             * @description A password in it is shown as `***`.
             * @example https://orders.example.com/events
             */
            url: string | null;
            /**
             * @example postern
             * @enum {string}
             */
            format: "postern" | "twilio" | "kannel" | "jasmin";
            /**
             * @description Null is the format's default.
             * @example POST
             * @enum {string|null}
             */
            method: "POST" | "GET" | null;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            keyId: string | null;
            /** @example false */
            sendReplies: boolean;
            /** @example Order service */
            description: string | null;
            /**
             * @example [
             *       "sms_inbound",
             *       "sms_status"
             *     ]
             */
            events: ("sms_inbound" | "sms_status")[];
            /**
             * @example [
             *       "sent",
             *       "delivered",
             *       "failed"
             *     ]
             */
            statuses: ("sent" | "delivered" | "failed" | "canceled")[];
            /**
             * @description It is sent only the inbound texts to this number.
             * @example +15550001111
             */
            phoneNumber: string | null;
            /** @example true */
            isActive: boolean;
            /**
             * @description `gone`: it answered 410. `failing`: it only failed for five days.
             * @example gone
             * @enum {string|null}
             */
            disabledReason: "manual" | "gone" | "failing" | null;
            /**
             * Format: date-time
             * @description The first failure that no success has followed.
             * @example 2026-03-01T09:30:00.000Z
             */
            failingSince: string | null;
            /**
             * @description Deliveries that have failed and will be attempted again. Counted up to 1000.
             * @example 0
             */
            retryingDeliveries: number;
            /**
             * @description Deliveries that are not attempted again unless they are recovered. Counted up to 1000.
             * @example 0
             */
            failedDeliveries: number;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastSuccessAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastFailureAt: string | null;
            /** @example Service Unavailable */
            lastError: string | null;
            /**
             * Format: date-time
             * @description Until then, the previous secret signs too.
             * @example 2026-03-01T09:30:00.000Z
             */
            graceEndsAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
            /**
             * @description Signs what an endpoint of the format `postern` is sent. Shown only here.
             * @example whsec_c2lnbmluZyBzZWNyZXQgZXhhbXBsZSEh
             */
            secret: string;
        };
        EndpointDto: {
            /** @example whe_5f1c9a07d3e2b846 */
            endpointId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * @description `app` is the app's `webhookUrl`. `callback` stands for the callbacks of single messages to one server.
             * @example endpoint
             * @enum {string}
             */
            kind: "endpoint" | "app" | "trigger" | "callback";
            /**
             * @description A password in it is shown as `***`.
             * @example https://orders.example.com/events
             */
            url: string | null;
            /**
             * @example postern
             * @enum {string}
             */
            format: "postern" | "twilio" | "kannel" | "jasmin";
            /**
             * @description Null is the format's default.
             * @example POST
             * @enum {string|null}
             */
            method: "POST" | "GET" | null;
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            keyId: string | null;
            /** @example false */
            sendReplies: boolean;
            /** @example Order service */
            description: string | null;
            /**
             * @example [
             *       "sms_inbound",
             *       "sms_status"
             *     ]
             */
            events: ("sms_inbound" | "sms_status")[];
            /**
             * @example [
             *       "sent",
             *       "delivered",
             *       "failed"
             *     ]
             */
            statuses: ("sent" | "delivered" | "failed" | "canceled")[];
            /**
             * @description It is sent only the inbound texts to this number.
             * @example +15550001111
             */
            phoneNumber: string | null;
            /** @example true */
            isActive: boolean;
            /**
             * @description `gone`: it answered 410. `failing`: it only failed for five days.
             * @example gone
             * @enum {string|null}
             */
            disabledReason: "manual" | "gone" | "failing" | null;
            /**
             * Format: date-time
             * @description The first failure that no success has followed.
             * @example 2026-03-01T09:30:00.000Z
             */
            failingSince: string | null;
            /**
             * @description Deliveries that have failed and will be attempted again. Counted up to 1000.
             * @example 0
             */
            retryingDeliveries: number;
            /**
             * @description Deliveries that are not attempted again unless they are recovered. Counted up to 1000.
             * @example 0
             */
            failedDeliveries: number;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastSuccessAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastFailureAt: string | null;
            /** @example Service Unavailable */
            lastError: string | null;
            /**
             * Format: date-time
             * @description Until then, the previous secret signs too.
             * @example 2026-03-01T09:30:00.000Z
             */
            graceEndsAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            updatedAt: string;
        };
        EndpointListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            endpoints: components["schemas"]["EndpointDto"][];
        };
        UpdateEndpointDto: {
            /**
             * @description A `user:password@` in it is sent as Basic authentication. Setting it needs `sms:read`.
             * @example https://orders.example.com/events
             */
            url?: string;
            /**
             * @example [
             *       "sms_inbound",
             *       "sms_status"
             *     ]
             */
            events?: ("sms_inbound" | "sms_status")[];
            /**
             * @description Which `sms_status` events. At first: `sent`, `delivered` and `failed`.
             * @example [
             *       "sent",
             *       "delivered",
             *       "failed"
             *     ]
             */
            statuses?: ("sent" | "delivered" | "failed" | "canceled")[];
            /** @example Order service */
            description?: string | null;
            /**
             * @description While false, its events are logged as failed, and can be recovered later.
             * @example true
             */
            isActive?: boolean;
            /**
             * @description By default it is GET for `kannel`, and POST for the others.
             * @example POST
             * @enum {string|null}
             */
            method?: "POST" | "GET" | null;
            /**
             * @description The key that sends the replies, and whose auth token signs the format `twilio`. Your own by default.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            keyId?: string;
            /**
             * @description Sends the receiver's answer (TwiML, or Kannel's text) to the handset. It needs `sms:send`, and is on by default for `twilio`.
             * @example true
             */
            sendReplies?: boolean;
        };
        RotateSecretDto: {
            /**
             * @description How long the old secret signs beside the new one. A day by default.
             * @example 86400
             */
            graceSeconds?: number;
        };
        RotatedSecretDto: {
            /**
             * @description Shown only here.
             * @example whsec_c2lnbmluZyBzZWNyZXQgZXhhbXBsZSEh
             */
            secret: string;
            /**
             * Format: date-time
             * @description Until then, the old secret signs too.
             * @example 2026-03-01T09:30:00.000Z
             */
            graceEndsAt: string | null;
        };
        TestResultDto: {
            /**
             * @description Whether the address answered with a 2xx status.
             * @example false
             */
            ok: boolean;
            /**
             * @description On a failure. Null if no reply came.
             * @example 500
             */
            status?: number | null;
            /** @example Internal Server Error */
            error?: string;
        };
        RecoverDto: {
            /**
             * @description A time, or a day in UTC.
             * @example 2026-03-01T09:00:00Z
             */
            since: string;
        };
        RecoveredDto: {
            /**
             * @description How many deliveries are on their way again.
             * @example 12
             */
            recovered: number;
        };
        DeliveryDto: {
            /**
             * @description Sent as `webhook-id`.
             * @example whd_5f1c9a07d3e2b846
             */
            deliveryId: string;
            /** @example whe_5f1c9a07d3e2b846 */
            endpointId: string;
            /** @example msg_5f1c9a07d3e2 */
            messageId: string | null;
            /**
             * @example sms_inbound
             * @enum {string}
             */
            event: "sms_inbound" | "sms_status" | "test";
            /**
             * @description One that will be retried is `pending`.
             * @example pending
             * @enum {string}
             */
            status: "pending" | "succeeded" | "failed";
            /**
             * @description How many have been made.
             * @example 1
             */
            attempts: number;
            /**
             * @description Of the last attempt. Null if no reply came.
             * @example 503
             */
            responseStatus: number | null;
            /**
             * @description Why the last attempt failed, or why none was made.
             * @example Service Unavailable
             */
            error: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastAttemptAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            nextAttemptAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
        };
        DeliveryListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            deliveries: components["schemas"]["DeliveryDto"][];
        };
        DeliveryAttemptDto: {
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            at: string;
            /** @example 84 */
            durationMs: number;
            /**
             * @description Null if no reply came.
             * @example 503
             */
            responseStatus: number | null;
            /**
             * @description The first 500 characters. It is empty if it held a reply for the handset.
             * @example Down for maintenance
             */
            responseBody: string;
            /**
             * @description Null on success.
             * @example Service Unavailable
             */
            error: string | null;
            /**
             * @description Why a reply in the answer was not sent to the handset.
             * @example The balance is too low
             */
            replyError?: string;
        };
        DeliveryDetailDto: {
            /**
             * @description Sent as `webhook-id`.
             * @example whd_5f1c9a07d3e2b846
             */
            deliveryId: string;
            /** @example whe_5f1c9a07d3e2b846 */
            endpointId: string;
            /** @example msg_5f1c9a07d3e2 */
            messageId: string | null;
            /**
             * @example sms_inbound
             * @enum {string}
             */
            event: "sms_inbound" | "sms_status" | "test";
            /**
             * @description One that will be retried is `pending`.
             * @example pending
             * @enum {string}
             */
            status: "pending" | "succeeded" | "failed";
            /**
             * @description How many have been made.
             * @example 1
             */
            attempts: number;
            /**
             * @description Of the last attempt. Null if no reply came.
             * @example 503
             */
            responseStatus: number | null;
            /**
             * @description Why the last attempt failed, or why none was made.
             * @example Service Unavailable
             */
            error: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastAttemptAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            nextAttemptAt: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
            /**
             * @description Where an attempt would go now. A password in it is shown as `***`.
             * @example https://orders.example.com/events
             */
            url: string | null;
            /** @description The event. In the format `postern`, it is the request's body. */
            payload: components["schemas"]["InboundEvent"] | components["schemas"]["StatusEvent"] | components["schemas"]["TriggerEvent"] | components["schemas"]["TestEvent"];
            /** @description The last 100 attempts, oldest first. */
            attemptLog: components["schemas"]["DeliveryAttemptDto"][];
        };
        SubscribeDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /** @example https://flows.example.com/run/42 */
            callbackUrl: string;
            /**
             * @description Only texts that come to this number of yours.
             * @example +15550001111
             */
            phoneNumber?: string | null;
        };
        SubscriptionDto: {
            /**
             * @description Also its id as a webhook endpoint.
             * @example whe_5f1c9a07d3e2b846
             */
            id: string;
            /**
             * @description Signs what the callback is sent. Shown only here.
             * @example whsec_c2lnbmluZyBzZWNyZXQgZXhhbXBsZSEh
             */
            secret: string;
        };
        BalanceDto: {
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * @description Whether its texts are charged, to itself or to a tenant above it.
             * @example true
             */
            prepaid: boolean;
            /**
             * @description Whose balance pays. Null if it is unmetered, or if the payer is outside your reach.
             * @example tenant_5f1c9a07d3e2b846
             */
            payerId: string | null;
            /**
             * @description In millionths of the currency. Null when `payerId` is.
             * @example 25000000
             */
            balance: number | null;
            /** @example USD */
            currency: string;
        };
        LedgerEntryDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            entryId: string;
            /**
             * @example charge
             * @enum {string}
             */
            type: "top_up" | "adjustment" | "charge" | "refund";
            /**
             * @description In millionths of the currency. The amounts add up to the balance.
             * @example -7900
             */
            amount: number;
            /**
             * @description How many texts it is for.
             * @example 1
             */
            messages: number | null;
            /**
             * @description Who sent them. This and the next two are null for a sender outside your reach.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string | null;
            /** @example msg_5f1c9a07d3e2 */
            messageId: string | null;
            /** @example batch_5f1c9a07d3e2b846 */
            batchId: string | null;
            /** @example Invoice 1017 */
            note: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
        };
        LedgerDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            entries: components["schemas"]["LedgerEntryDto"][];
            /** @example USD */
            currency: string;
        };
        BillingModeDto: {
            /**
             * @description Whether the tenant has a balance of its own. It keeps its money while this is off.
             * @example true
             */
            prepaid: boolean;
        };
        TopUpDto: {
            /**
             * @description In millionths of the currency. A negative amount is an adjustment.
             * @example 25000000
             */
            amount: number;
            /**
             * @description The tenant sees it.
             * @example Invoice 1017
             */
            note?: string;
        };
        ToppedUpDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            entryId: string;
            /**
             * @description Just after the top-up.
             * @example 25000000
             */
            balance: number;
            /** @example USD */
            currency: string;
        };
        PriceDto: {
            /**
             * @description The start of a destination. The longest that matches counts; a bare + matches every number.
             * @example +1
             */
            prefix: string;
            /**
             * @description In millionths of the currency.
             * @example 7900
             */
            perSegment: number;
            /**
             * @description The price of one MMS. Without it, that of a shorter prefix applies, or else an MMS is refused.
             * @example 20000
             */
            perMms?: number | null;
        };
        PriceListDto: {
            /** @description By prefix. Empty for an unmetered tenant. */
            prices: components["schemas"]["PriceDto"][];
            /** @example USD */
            currency: string;
        };
        SetPricesDto: {
            /**
             * @example [
             *       {
             *         "prefix": "+1",
             *         "perSegment": 7900
             *       }
             *     ]
             */
            prices: components["schemas"]["PriceDto"][];
        };
        UsageRowDto: {
            /** @example 120 */
            messages: number;
            /** @example 134 */
            segments: number;
            /**
             * @description Charges less refunds, in millionths of the currency.
             * @example 1058600
             */
            cost: number;
            /**
             * @description When the texts were accepted or received, in UTC.
             * @example 2026-03-01
             */
            day?: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId?: string;
            /**
             * @description Null for inbound texts.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string | null;
            /**
             * @description Null for texts sent with no key.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            keyId?: string | null;
            /**
             * @description Null until one is tried.
             * @example car_5f1c9a07d3e2b846
             */
            carrierId?: string | null;
            /**
             * @example delivered
             * @enum {string}
             */
            status?: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
        };
        UsageSumDto: {
            /** @example 120 */
            messages: number;
            /** @example 134 */
            segments: number;
            /**
             * @description Charges less refunds, in millionths of the currency.
             * @example 1058600
             */
            cost: number;
        };
        UsageDto: {
            /** @description In the order of `groupBy`. A group with no texts has no row. */
            usage: components["schemas"]["UsageRowDto"][];
            totals: components["schemas"]["UsageSumDto"];
            /** @description With `tenantId`, if it has sub-tenants in your reach: their share, which its balance may have paid for. `totals` hold it only with `includeSubTenants`. */
            subTenants?: components["schemas"]["UsageSumDto"];
            /** @example 2026-03-01 */
            startDate: string;
            /** @example 2026-03-31 */
            endDate: string;
            /** @example USD */
            currency: string;
        };
        OptOutDto: {
            /** @example opt_5f1c9a07d3e2b846 */
            optOutId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * @description `[erased]` once the person has been erased. The entry still holds, and a search by number finds it.
             * @example +15557654321
             */
            phoneNumber: string;
            /**
             * @description Null if it holds for every sender. Otherwise it holds only for these numbers of yours, which other tenants use too.
             * @example [
             *       "+15550001111"
             *     ]
             */
            senders: string[] | null;
            /**
             * @description The recipient wrote a STOP word, a carrier refused a text, or someone added the number.
             * @example keyword
             * @enum {string}
             */
            source: "keyword" | "carrier" | "manual";
            /**
             * @description The STOP, or the text that was refused.
             * @example msg_5f1c9a07d3e2
             */
            messageId: string | null;
            /** @example Asked by email */
            note: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
        };
        OptOutListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            optOuts: components["schemas"]["OptOutDto"][];
        };
        CreateOptOutDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /** @example +15557654321 */
            phoneNumber: string;
            /** @example Asked by email */
            note?: string | null;
        };
        StartVerificationDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /** @example +15551234567 */
            to: string;
            /**
             * @description By default, a number of the tenant's carrier for this recipient.
             * @example +15550001111
             */
            from?: string;
            /**
             * @description The text, with `{{code}}` where the code goes.
             * @example {{code}} is your Acme code.
             */
            template?: string;
            /**
             * @description How many digits. 6 by default.
             * @example 6
             */
            codeLength?: number;
            /**
             * @description How long the code lives. 600 by default. A resend does not extend it.
             * @example 600
             */
            ttlSeconds?: number;
            /**
             * @description Values that a carrier's config can refer to: an SMPP carrier's `tlvs`, an HTTP carrier's templates.
             * @example {
             *       "templateId": "1107160000000012345"
             *     }
             */
            carrierOptions?: {
                [key: string]: string;
            } | null;
        };
        StartedVerificationDto: {
            /** @example ver_5f1c9a07d3e2b8465f1c9a07d3e2b846 */
            verificationId: string;
            /**
             * @example pending
             * @enum {string}
             */
            status: "pending";
            /**
             * @description The message that carries the code this time.
             * @example msg_5f1c9a07d3e2
             */
            messageId: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            expiresAt: string;
        };
        CheckVerificationDto: {
            /**
             * @description Your own tenant by default.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId?: string;
            /**
             * @description Your own app by default, or else the tenant's default app.
             * @example app_5f1c9a07d3e2b846
             */
            appId?: string;
            /**
             * @description What the person entered.
             * @example 123456
             */
            code: string;
            /**
             * @description Give this or `to`.
             * @example ver_5f1c9a07d3e2b8465f1c9a07d3e2b846
             */
            verificationId?: string;
            /**
             * @description Finds the app's own verification for this number.
             * @example +15551234567
             */
            to?: string;
        };
        CheckedVerificationDto: {
            /** @example ver_5f1c9a07d3e2b8465f1c9a07d3e2b846 */
            verificationId: string;
            /**
             * @description `pending` means that the code was wrong.
             * @example approved
             * @enum {string}
             */
            status: "approved" | "pending";
        };
        VerificationStatsDto: {
            /**
             * @description The verifications that were started. A code that was sent again counts once.
             * @example 200
             */
            sent: number;
            /**
             * @description The messages that carried those codes, resends included.
             * @example 214
             */
            messages: number;
            /**
             * @description Those of the verifications that were approved.
             * @example 183
             */
            entered: number;
            /**
             * @description Entered, as a share of sent. Null while none was sent.
             * @example 0.915
             */
            entryRate: number | null;
        };
        SocketTokenDto: {
            /** @example wst_5f1c9a07d3e2b8465f1c9a07d3e2b846 */
            token: string;
            /**
             * @description In seconds.
             * @example 60
             */
            expiresIn: number;
        };
        MeDto: {
            /**
             * @example app
             * @enum {string}
             */
            role: "app" | "admin" | "viewer" | "developer" | "owner" | "operator";
            /**
             * @description True for an admin app's key and an operator's login.
             * @example false
             */
            isAdmin: boolean;
            /**
             * @example [
             *       "sms:send",
             *       "sms:read"
             *     ]
             */
            scopes: ("sms:send" | "sms:bulk" | "sms:read" | "dlr:read" | "balance:read" | "apps:read" | "apps:write" | "keys:read" | "keys:write" | "webhooks:read" | "webhooks:write" | "carriers:read" | "carriers:connect" | "carriers:write" | "users:read" | "users:write" | "audit:read" | "keys:verify" | "tenant:manage")[];
            /**
             * @description `subtree` is a tenant with its sub-tenants.
             * @example app
             * @enum {string}
             */
            reach: "app" | "tenant" | "subtree" | "platform";
            /**
             * @description Your own tenant. An operator has none.
             * @example tenant_5f1c9a07d3e2b846
             */
            tenantId: string | null;
            /** @example Acme */
            tenantName: string | null;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string | null;
            /**
             * @description Null for a login.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            keyId: string | null;
            /**
             * @description Who logged in, owns the personal key, or is impersonated.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            userId: string | null;
            /**
             * @description Of every price and balance in this installation.
             * @example USD
             */
            currency: string;
        };
        DayVolumeDto: {
            /**
             * @description Texts that are sent, delivered or failed. Those that still wait are under `queue`.
             * @example 120
             */
            outbound: number;
            /** @example 114 */
            delivered: number;
            /** @example 2 */
            failed: number;
            /** @example 9 */
            inbound: number;
            /**
             * @description Delivered, as a share of delivered and failed. Null while there are neither.
             * @example 0.983
             */
            deliveryRate: number | null;
            /**
             * @description When the texts were accepted or received, in UTC.
             * @example 2026-03-01
             */
            day: string;
        };
        VolumeDto: {
            /**
             * @description Texts that are sent, delivered or failed. Those that still wait are under `queue`.
             * @example 120
             */
            outbound: number;
            /** @example 114 */
            delivered: number;
            /** @example 2 */
            failed: number;
            /** @example 9 */
            inbound: number;
            /**
             * @description Delivered, as a share of delivered and failed. Null while there are neither.
             * @example 0.983
             */
            deliveryRate: number | null;
        };
        TopErrorDto: {
            /**
             * @description Null where the carrier gave no code.
             * @example opted_out
             */
            errorCode: string | null;
            /** @example 2 */
            messages: number;
            /**
             * @description The error of one such text.
             * @example The recipient has opted out
             */
            error: string | null;
            /**
             * @description That text.
             * @example msg_5f1c9a07d3e2
             */
            messageId: string | null;
        };
        QueueDto: {
            /**
             * @description Queued, being sent, or between attempts.
             * @example 12
             */
            waiting: number;
            /**
             * @description Waiting for their `sendAt`.
             * @example 3
             */
            scheduled: number;
            /**
             * @description True if there are more texts than were counted.
             * @example false
             */
            isCapped: boolean;
            /**
             * @description Null while nothing waits.
             * @example 4
             */
            oldestWaitingSeconds: number | null;
            /** @example msg_5f1c9a07d3e2 */
            oldestMessageId: string | null;
        };
        CarrierStateDto: {
            /** @example car_5f1c9a07d3e2b846 */
            carrierId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example Main route */
            name: string;
            /**
             * @example twilio
             * @enum {string}
             */
            type: "sandbox" | "twilio" | "ringcentral" | "smpp" | "telnyx" | "vonage" | "plivo" | "http";
            /**
             * @example resting
             * @enum {string}
             */
            health: "healthy" | "resting" | "probing" | "disabled";
            /** @example The connection was refused */
            lastError: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            lastErrorAt: string | null;
        };
        CarrierSummaryDto: {
            /** @example 2 */
            total: number;
            /**
             * @description Resting or probing.
             * @example 1
             */
            failingCount: number;
            /** @description 20 at most, the failing ones first. */
            worst: components["schemas"]["CarrierStateDto"][];
            /**
             * @description Whether the tenant can send through a carrier of a tenant above it, by sharing or by a loan. Such a carrier is not counted or listed here.
             * @example false
             */
            hasCarrierAbove: boolean;
        };
        FailingEndpointDto: {
            /** @example whe_5d1f0c7a9b3e2846 */
            endpointId: string;
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /** @example https://example.com/hooks/sms */
            url: string;
            /**
             * @description False once it is disabled.
             * @example true
             */
            isActive: boolean;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            failingSince: string;
            /** @example The endpoint answered 500 */
            lastError: string;
        };
        WebhookSummaryDto: {
            /**
             * @description Deliveries that are being attempted, or should be. One that waits for a retry is not due.
             * @example 0
             */
            due: number;
            /**
             * @description 0 if none is due.
             * @example 0.2
             */
            oldestDueSeconds: number;
            /** @example 1 */
            failingCount: number;
            /** @description The 20 that have failed for longest. */
            failing: components["schemas"]["FailingEndpointDto"][];
        };
        OverviewDto: {
            /** @description Every day of the period, oldest first. */
            days: components["schemas"]["DayVolumeDto"][];
            totals: components["schemas"]["VolumeDto"];
            /** @description The five commonest in the period. */
            topErrors: components["schemas"]["TopErrorDto"][];
            /**
             * @description Whether any text was ever delivered, in the period or before it.
             * @example true
             */
            hasDelivered: boolean;
            queue: components["schemas"]["QueueDto"];
            /** @description Left out without `carriers:read`. */
            carriers?: components["schemas"]["CarrierSummaryDto"];
            /** @description Left out without `webhooks:read`. */
            webhooks?: components["schemas"]["WebhookSummaryDto"];
        };
        AuditEntryDto: {
            /** @example 01KC8Z3V5QW7N2M4T6R8XHBD9E */
            auditId: string;
            /** @example key.rotate */
            action: string;
            /**
             * @description The id of what was changed.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            targetId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string | null;
            /**
             * @example {
             *       "graceSeconds": 3600
             *     }
             */
            details: {
                [key: string]: unknown;
            };
            /**
             * @description `outside` is someone beyond your reach, such as an operator, who is not named.
             * @example key
             * @enum {string}
             */
            actor: "key" | "user" | "system" | "outside";
            /**
             * @description The key that made the change.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            keyId: string | null;
            /**
             * @description Who made it, or as whom the key acted.
             * @example 01KC8Z3V5QW7N2M4T6R8XHBD9E
             */
            userId: string | null;
            /** @example 203.0.113.7 */
            ip: string | null;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            createdAt: string;
        };
        AuditListDto: {
            /**
             * @description Left out when `cursor` was given.
             * @example 42
             */
            total?: number;
            /** @example 1 */
            page: number;
            /** @example 20 */
            limit: number;
            /**
             * @description Null on the last page.
             * @example MTc3MjM1NzQwMDAwMDptc2dfNWYxYzlhMDdkM2Uy
             */
            nextCursor: string | null;
            entries: components["schemas"]["AuditEntryDto"][];
        };
        ErrorDto: {
            /**
             * @description What went wrong. A code for programs is in the `X-Error-Code` header.
             * @example Invalid API key
             */
            error: string;
        };
        SandboxConfig: Record<string, never>;
        TwilioConfig: {
            /** @example ACxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx */
            accountSid: string;
            /**
             * @description The account's auth token, which also signs callbacks. Never shown again.
             * @example your-auth-token
             */
            authToken: string;
            /**
             * Format: uri
             * @description https://api.twilio.com by default.
             * @example https://api.twilio.com
             */
            baseUrl?: string;
            /**
             * @description False stops Postern from reading the account's message list for the callbacks that it missed.
             * @example true
             */
            catchUp?: boolean;
        };
        RingCentralConfig: {
            /** @example your-client-id */
            clientId: string;
            /**
             * @description Never shown again.
             * @example your-client-secret
             */
            clientSecret: string;
            /**
             * @description From RingCentral's console, for the user whose numbers send. Never shown again.
             * @example your-jwt
             */
            jwt: string;
            /**
             * Format: uri
             * @description https://platform.ringcentral.com by default.
             * @example https://platform.ringcentral.com
             */
            baseUrl?: string;
        };
        CustomTlv: {
            /** @example 0x1400 */
            tag: number | string;
            /** @description The value for every message. */
            value?: string | number;
            /** @description The entry of the message's `carrierOptions` that holds the value. */
            option?: string;
            /** @description The value for a message that lacks the option. */
            default?: string | number;
            /**
             * @description How the value is written. The default, `text`, is its UTF-8. `cstring` adds a NUL.
             * @example text
             * @enum {string}
             */
            type?: "text" | "cstring" | "uint8" | "uint16" | "uint32" | "hex";
            /**
             * @description Whether the carrier declines a message that lacks the option. Otherwise the TLV has its `default`, or is left out.
             * @example true
             */
            required?: boolean;
        };
        SmppConfig: {
            host: string;
            port: number;
            systemId: string;
            password: string;
            systemType?: string;
            /** @example true */
            tls?: boolean;
            tlsCa?: string | null;
            /** @description For a carrier that asks for one. Any intermediate certificates follow it. */
            tlsCert?: string | null;
            /** @description The private key of `tlsCert`, with no passphrase. */
            tlsKey?: string | null;
            /**
             * @description Other addresses of the same account, tried in order while `host` is down.
             * @example [
             *       "smpp2.example.com:2775"
             *     ]
             */
            backupHosts?: (string | {
                host: string;
                port?: number;
            })[];
            /**
             * @example transceiver
             * @enum {string}
             */
            bind?: "transceiver" | "pair" | "transmitter" | "receiver";
            /** @description How many sessions to keep, or pairs of them. Each has a window of its own. */
            binds?: number;
            window?: number;
            /**
             * @example same
             * @enum {string}
             */
            receiptIds?: "same" | "hex-to-decimal" | "decimal-to-hex";
            /**
             * @example gsm
             * @enum {string}
             */
            alphabet?: "gsm" | "latin1";
            /** @description Unless set, 1 for a number, 3 for a short code and 5 for a name. */
            sourceTon?: number;
            /** @description Unless set, 1 for a number, and 0 for a short code or a name. */
            sourceNpi?: number;
            /** @description Unless set, 1. The number keeps its country code whatever this says. */
            destinationTon?: number;
            /** @description Unless set, 1. */
            destinationNpi?: number;
            serviceType?: string;
            /**
             * @example udh
             * @enum {string}
             */
            longTexts?: "udh" | "sar" | "payload";
            /**
             * @description Unless set, only a message with an `expiresAt` in the next two days has one, as a time.
             * @example absolute
             * @enum {string}
             */
            validity?: "absolute" | "relative" | "none";
            /**
             * @description Added to every `submit_sm`. Each has a fixed `value`, or names an `option` in the message's `carrierOptions` and may have a `default` for it.
             * @example [
             *       {
             *         "tag": "0x1401",
             *         "option": "templateId"
             *       }
             *     ]
             */
            tlvs?: components["schemas"]["CustomTlv"][];
            enquireLinkSeconds?: number;
            replyTimeoutSeconds?: number;
            /** @description After one part of a long text is delivered, how long to wait for the others' receipts. */
            partReceiptSeconds?: number;
        };
        TelnyxConfig: {
            /**
             * @description A key of API v2. Never shown again.
             * @example your-api-key
             */
            apiKey: string;
            /**
             * @description The account's public key, which proves that a callback comes from Telnyx.
             * @example bm90IGEgcmVhbCBrZXksIG9ubHkgYW4gZXhhbXBsZSE=
             */
            publicKey: string;
            /**
             * @description Telnyx needs it for a message whose sender is a name.
             * @example 40017a7c-6f2e-4b1d-9c3a-5d8e1f0b2c47
             */
            messagingProfileId?: string;
            /**
             * Format: uri
             * @description https://api.telnyx.com by default.
             * @example https://api.telnyx.com
             */
            baseUrl?: string;
        };
        VonageConfig: {
            /** @example a1b2c3d4 */
            apiKey: string;
            /**
             * @description Never shown again.
             * @example your-api-secret
             */
            apiSecret: string;
            /**
             * @description Set it once Vonage signs the callbacks of the account. Unsigned ones are then refused. Never shown again.
             * @example your-signature-secret
             */
            signatureSecret?: string;
            /**
             * @description The method in the account's API settings.
             * @example md5hash
             * @enum {string}
             */
            signatureMethod?: "md5hash" | "md5" | "sha1" | "sha256" | "sha512";
            /**
             * Format: uri
             * @description https://rest.nexmo.com by default.
             * @example https://rest.nexmo.com
             */
            baseUrl?: string;
        };
        PlivoConfig: {
            /** @example MAXXXXXXXXXXXXXXXXXX */
            authId: string;
            /**
             * @description The token of that Auth ID. Plivo signs its callbacks with it too. Never shown again.
             * @example your-auth-token
             */
            authToken: string;
            /**
             * Format: uri
             * @description https://api.plivo.com by default.
             * @example https://api.plivo.com
             */
            baseUrl?: string;
        };
        HttpBasicAuthConfig: {
            /** @example acme */
            username: string;
            /** @example your-password */
            password: string;
        };
        HttpReplyConfig: {
            /** @example status */
            statusPath?: string;
            /** @example error.message */
            errorPath?: string;
            /**
             * @description If any are listed, every other status is a refusal.
             * @example [
             *       "ok"
             *     ]
             */
            accepted?: (string | number | boolean)[];
            /**
             * @description The text fails.
             * @example [
             *       "bad_number"
             *     ]
             */
            rejected?: (string | number | boolean)[];
            /**
             * @description Another carrier may take the text.
             * @example [
             *       "no_route"
             *     ]
             */
            declined?: (string | number | boolean)[];
            /**
             * @description This text fails over, or waits.
             * @example [
             *       "busy"
             *     ]
             */
            tryLater?: (string | number | boolean)[];
            /**
             * @description The carrier rests.
             * @example [
             *       "no_credit"
             *     ]
             */
            unavailable?: (string | number | boolean)[];
            /**
             * @description It fails, and the number is opted out.
             * @example [
             *       "stopped"
             *     ]
             */
            optedOut?: (string | number | boolean)[];
        };
        HttpReceiptsConfig: {
            /** @example id */
            idPath: string;
            /** @example status */
            statusPath: string;
            /**
             * @description Statuses that mean it arrived.
             * @example [
             *       "delivered"
             *     ]
             */
            delivered: (string | number | boolean)[];
            /**
             * @description Statuses that mean it never will.
             * @example [
             *       "failed",
             *       "expired"
             *     ]
             */
            failed: (string | number | boolean)[];
            /**
             * @description Besides the usual words, such as queued and sent.
             * @example [
             *       "waiting"
             *     ]
             */
            pending?: (string | number | boolean)[];
            /** @example code */
            codePath?: string;
            /**
             * @description Statuses, or the codes of failures.
             * @example [
             *       "stopped"
             *     ]
             */
            optedOut?: (string | number | boolean)[];
        };
        HttpInboundConfig: {
            /** @example from */
            fromPath: string;
            /** @example to */
            toPath: string;
            /** @example text */
            textPath: string;
            /**
             * @description Without one, a repeat is stored again.
             * @example id
             */
            idPath?: string;
        };
        HttpConfig: {
            /** @example https://api.example.com/sms */
            url: string;
            /**
             * @example POST
             * @enum {string}
             */
            method?: "POST" | "GET" | "PUT";
            /**
             * @example json
             * @enum {string}
             */
            bodyType?: "json" | "form";
            /**
             * @description Stored encrypted, and never shown again. A template uses one as {{secrets.NAME}}.
             * @example {
             *       "token": "your-api-token"
             *     }
             */
            secrets?: {
                [key: string]: string;
            };
            /**
             * @description Such as Authorization, with the value Bearer {{secrets.token}}.
             * @example {
             *       "Authorization": "Bearer {{secrets.token}}"
             *     }
             */
            headers?: {
                [key: string]: string;
            };
            /**
             * @description A JSON object, for a form too; with GET it goes in the query. Its strings may hold {{to}}, {{from}}, {{text}}, {{id}}, {{toNoPlus}}, {{fromNoPlus}}, {{textHex}}, {{receiptUrl}}, {{unicode}}, {{flash}}, {{options.NAME}} and {{secrets.NAME}}.
             * @example {
             *       "to": "{{to}}",
             *       "from": "{{from}}",
             *       "text": "{{text}}"
             *     }
             */
            body?: {
                [key: string]: unknown;
            };
            /**
             * @description Such as data.0.id. Without it, Postern’s own id stands for the text.
             * @example data.0.id
             */
            idPath?: string;
            /** @description For a carrier that takes a user name and a password. */
            basicAuth?: components["schemas"]["HttpBasicAuthConfig"];
            /** @description For a carrier whose HTTP status does not tell the whole outcome. */
            reply?: components["schemas"]["HttpReplyConfig"];
            /** @description How to read those that come to the callback URL. */
            receipts?: components["schemas"]["HttpReceiptsConfig"];
            /** @description How to read those that come to the callback URL. */
            inbound?: components["schemas"]["HttpInboundConfig"];
            /**
             * @description The body of the 200 that answers a callback.
             * @example OK
             */
            callbackAnswer?: string;
            /**
             * @description The test gets it with the credentials. It must be on the host of `url`, and send nothing.
             * @example https://api.example.com/balance
             */
            testUrl?: string;
        };
        InboundEvent: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            timestamp: string;
            /**
             * @description The carrier's id for the text.
             * @example SM7d1f0c4b
             */
            rcMessageId?: string;
            /**
             * @example sms_inbound
             * @enum {string}
             */
            type: "sms_inbound";
            /** @example +15551234567 */
            from: string;
            /** @example +15550001111 */
            to: string;
            /** @example Thanks! */
            body: string;
            /** @description The files of an MMS. */
            media?: components["schemas"]["MediaDto"][];
            /**
             * @description The message was redacted before this attempt, so its text is empty.
             * @example true
             */
            redacted?: boolean;
        };
        StatusEvent: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /** @example tenant_5f1c9a07d3e2b846 */
            tenantId: string;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            timestamp: string;
            /**
             * @description The carrier's id for the text.
             * @example SM7d1f0c4b
             */
            rcMessageId?: string;
            /**
             * @example sms_status
             * @enum {string}
             */
            type: "sms_status";
            /** @example app_5f1c9a07d3e2b846 */
            appId: string;
            /**
             * @example delivered
             * @enum {string}
             */
            status: "sent" | "delivered" | "failed" | "canceled";
            /** @example The number is not a mobile */
            error?: string;
            /**
             * @description The `reference` that it was sent with, if any.
             * @example order-1017
             */
            reference?: string;
        };
        TestEvent: {
            /**
             * @example test
             * @enum {string}
             */
            type: "test";
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            timestamp: string;
            /**
             * @example smsgateway
             * @enum {string}
             */
            source: "smsgateway";
        };
        TriggerEvent: {
            /** @example msg_5f1c9a07d3e2 */
            messageId: string;
            /** @example +15551234567 */
            from: string;
            /** @example +15550001111 */
            to: string;
            /** @example Thanks! */
            text: string;
            /** @description The files of an MMS. */
            media?: components["schemas"]["MediaDto"][];
            /**
             * @description The message was redacted before this attempt, so its text is empty.
             * @example true
             */
            redacted?: boolean;
            /**
             * Format: date-time
             * @example 2026-03-01T09:30:00.000Z
             */
            receivedAt: string;
        };
    };
    responses: {
        /** @description The client throws this as a `PosternError`. */
        Error: {
            headers: {
                [name: string]: unknown;
            };
            content: {
                "application/json": components["schemas"]["ErrorDto"];
            };
        };
    };
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    Health_health: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HealthDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Health_ready: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["HealthDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Lockouts_list: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LockoutListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Lockouts_lift: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                address: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Messages_send: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat within 24 hours gets the first reply. */
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "to": "+15551234567",
                 *       "from": "+15550001111",
                 *       "body": "Your order has shipped."
                 *     }
                 */
                "application/json": components["schemas"]["SendDto"];
            };
        };
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    /** @description The fields of the request that this route does not know, if any. */
                    "X-Ignored-Fields"?: string;
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AcceptedDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Messages_status: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                messageId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MessageDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Messages_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                direction?: "outbound" | "inbound";
                status?: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
                /** @description The sender. A number with no + is looked for in every country. */
                from?: string;
                /** @description The recipient. A number with no + is looked for in every country. */
                to?: string;
                /** @description Inclusive: a time, or a day in UTC. */
                startDate?: string;
                /** @description Inclusive: a time, or a day in UTC. */
                endDate?: string;
                /** @description Texts sent through this app. */
                appId?: string;
                carrierId?: string;
                batchId?: string;
                /** @description An exact match. */
                reference?: string;
                errorCode?: string;
                /** @description Inbound texts that may be asking to opt out. */
                possibleOptOut?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MessageListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Messages_cancel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                messageId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CanceledDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Messages_timeline: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                messageId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TimelineDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    MessageExport_export: {
        parameters: {
            query?: {
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                direction?: "outbound" | "inbound";
                status?: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
                /** @description The sender. A number with no + is looked for in every country. */
                from?: string;
                /** @description The recipient. A number with no + is looked for in every country. */
                to?: string;
                /** @description Inclusive: a time, or a day in UTC. */
                startDate?: string;
                /** @description Inclusive: a time, or a day in UTC. */
                endDate?: string;
                /** @description Texts sent through this app. */
                appId?: string;
                carrierId?: string;
                batchId?: string;
                /** @description An exact match. */
                reference?: string;
                errorCode?: string;
                /** @description Inbound texts that may be asking to opt out. */
                possibleOptOut?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    MessageMedia_download: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                messageId: string;
                /** @description The file's place in the message, from 0. */
                index: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "*/*": Blob | Uint8Array;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    DeliveryReports_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description The sender. A number with no + is looked for in every country. */
                from?: string;
                /** @description The recipient. A number with no + is looked for in every country. */
                to?: string;
                /** @description Inclusive: a time, or a day in UTC. */
                startDate?: string;
                /** @description Inclusive: a time, or a day in UTC. */
                endDate?: string;
                /** @description Texts sent through this app. */
                appId?: string;
                carrierId?: string;
                batchId?: string;
                /** @description An exact match. */
                reference?: string;
                errorCode?: string;
                status?: "sent" | "delivered" | "failed" | "canceled";
                messageId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryReportListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Redaction_redact: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                messageId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RedactedDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Apps_register: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Order updates",
                 *       "tenantId": "tenant_5f1c9a07d3e2b846"
                 *     }
                 */
                "application/json": components["schemas"]["RegisterAppDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RegisteredAppDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Apps_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Apps_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                appId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AppDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Apps_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                appId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Order updates"
                 *     }
                 */
                "application/json": components["schemas"]["UpdateAppDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Apps_deactivate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                appId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Apps_rotateKey: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                appId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RotatedKeyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Tenants_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                status?: "active" | "suspended" | "inactive";
                parentId?: string;
                /** @description Part of the name, in any letter case. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TenantListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Tenants_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Acme Logistics"
                 *     }
                 */
                "application/json": components["schemas"]["CreateTenantDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TenantDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Tenants_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                tenantId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TenantDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Tenants_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                tenantId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Acme Logistics"
                 *     }
                 */
                "application/json": components["schemas"]["UpdateTenantDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ChangedTenantDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Tenants_deactivate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                tenantId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ChangedTenantDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Carriers_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Carriers_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CreateCarrierDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Carriers_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Carriers_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "numbers": [
                 *         "+15550001111"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["UpdateCarrierDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Carriers_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Carriers_test: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierTestDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    CarrierPreview_previewNew: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "type": "sandbox"
                 *     }
                 */
                "application/json": components["schemas"]["PreviewNewCarrierDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierPreviewDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    CarrierPreview_previewSaved: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "config": {}
                 *     }
                 */
                "application/json": components["schemas"]["PreviewCarrierDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierPreviewDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Numbers_list: {
        parameters: {
            query?: {
                /** @description Those that this tenant owns, borrows or shares. All the tenants in your reach by default. */
                tenantId?: string;
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NumberListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Numbers_lend: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "number": "+15550001111",
                 *       "tenantId": "tenant_5f1c9a07d3e2b846"
                 *     }
                 */
                "application/json": components["schemas"]["LendNumberDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["NumberDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Numbers_takeBack: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
                number: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    CarrierTypes_list: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CarrierTypeListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    CarrierCallbacks_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
                token: unknown;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    CarrierCallbacks_post: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
                token: unknown;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "7d1f0c4b",
                 *       "status": "delivered"
                 *     }
                 */
                "application/json": {
                    [key: string]: unknown;
                };
                "application/x-www-form-urlencoded": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    CarrierCallbacks_getForMessage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
                token: unknown;
                /** @description For an HTTP carrier it may instead be `inbound` or `receipts`, to say what comes. */
                messageId: unknown;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    CarrierCallbacks_postForMessage: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                carrierId: string;
                token: unknown;
                /** @description For an HTTP carrier it may instead be `inbound` or `receipts`, to say what comes. */
                messageId: unknown;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "id": "7d1f0c4b",
                 *       "status": "delivered"
                 *     }
                 */
                "application/json": {
                    [key: string]: unknown;
                };
                "application/x-www-form-urlencoded": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Sandbox_inbound: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "from": "+15551234567",
                 *       "to": "+15550001111",
                 *       "body": "Thanks!"
                 *     }
                 */
                "application/json": components["schemas"]["SandboxReplyDto"];
            };
        };
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PlayedReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Twilio_receive: {
        parameters: {
            query?: never;
            header: {
                "X-Twilio-Signature": string;
            };
            path: {
                carrierId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/x-www-form-urlencoded": {
                    [key: string]: string;
                };
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/xml": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    RingCentral_issueLink: {
        parameters: {
            query?: {
                /** @description Your own tenant by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RingCentralTenantDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ConnectTokenDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    RingCentral_confirm: {
        parameters: {
            query: {
                token: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/html": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    RingCentral_begin: {
        parameters: {
            query: {
                token: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description See Other */
            303: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    RingCentral_finish: {
        parameters: {
            query?: {
                /** @description From RingCentral. */
                code?: string;
                /** @description From RingCentral. */
                state?: string;
                /** @description From RingCentral, in place of `code`. */
                error?: string;
                /** @description A page by default. */
                format?: "json" | "html";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/html": string;
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    RingCentral_status: {
        parameters: {
            query?: {
                /** @description Your own tenant by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RingCentralStatusDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    RingCentral_disconnect: {
        parameters: {
            query?: {
                /** @description Your own tenant by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                "application/json": components["schemas"]["RingCentralTenantDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    RingCentralEvents_receive: {
        parameters: {
            query?: never;
            header?: {
                /** @description Of an event. */
                "Verification-Token"?: string;
                /** @description Of a handshake; it is echoed. */
                "Validation-Token"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody?: {
            content: {
                /**
                 * @example {
                 *       "subscriptionId": "8d3e1f52",
                 *       "body": {
                 *         "changes": [
                 *           {
                 *             "type": "SMS",
                 *             "updatedCount": 1
                 *           }
                 *         ]
                 *       }
                 *     }
                 */
                "application/json": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Erasures_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErasureListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Erasures_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "phoneNumber": "+15557650000"
                 *     }
                 */
                "application/json": components["schemas"]["CreateErasureDto"];
            };
        };
        responses: {
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErasureDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Erasures_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                erasureId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ErasureDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Bulk_send: {
        parameters: {
            query?: {
                /** @description Your own tenant by default. */
                tenantId?: string;
                /** @description Your own app by default, or else the tenant's default app. */
                appId?: string;
                /** @description Required with a file. */
                from?: string;
                /** @description May hold `{{column}}` placeholders. Without it, the column `body`, `message` or `text` is sent. */
                body?: string;
                /** @description Makes it an MMS. The files must stay public until it is sent. With no carrier that takes media, it fails as `media_not_supported`. */
                mediaUrls?: string[] | null;
                /** @description Shows it at once, without storing it (class 0). With no carrier that can, it fails as `flash_not_supported`. */
                flash?: boolean;
                /** @description Values that a carrier's config can refer to: an SMPP carrier's `tlvs`, an HTTP carrier's templates. */
                carrierOptions?: {
                    [key: string]: string;
                } | null;
                /** @description The country of numbers that have no +. */
                defaultCountry?: string;
                /** @description Checks and previews the list, and sends nothing. */
                dryRun?: boolean;
                /** @description Rejects the rows that a dry run does, rather than accepting texts that are bound to fail. */
                rejectFailing?: boolean;
                /** @description Your own label for the batch. */
                reference?: string;
                /** @description Gets each text's `sms_status` events, signed with its app's webhook secret. */
                statusCallbackUrl?: string | null;
                /** @description Holds the texts until then. */
                sendAt?: string | null;
                /** @description When to give up on the texts that still wait. */
                expiresAt?: string | null;
                /** @description The heading above the numbers. */
                phoneColumn?: string;
                /** @description For a file that is neither Unicode nor Windows-1252. */
                charset?: string;
                /** @description For a workbook with more than one list. */
                sheet?: string;
            };
            header?: {
                /** @description A repeat within 24 hours gets the first reply. */
                "Idempotency-Key"?: string;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "from": "+15550001111",
                 *       "body": "Hi {{name}}",
                 *       "to": [
                 *         {
                 *           "to": "+15551234567",
                 *           "name": "Ann"
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["BulkJsonDto"];
                /**
                 * @example phone,text
                 *     +15551234567,Hi
                 */
                "text/csv": string;
                /** @example The bytes of an .xlsx file */
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": Blob | Uint8Array;
            };
        };
        responses: {
            /** @description A dry run */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkReplyDto"];
                };
            };
            /** @description Accepted */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BulkReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Batches_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description Batches sent through this app. */
                appId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BatchListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Batches_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                batchId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BatchDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Batches_cancel: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                batchId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BatchDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ApiKeys_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description All the apps in your reach by default. */
                appId?: string;
                includeRevoked?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ApiKeys_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Checkout service"
                 *     }
                 */
                "application/json": components["schemas"]["CreateKeyDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CreatedKeyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ApiKeys_createByAlias: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Checkout service"
                 *     }
                 */
                "application/json": components["schemas"]["LenientCreateKeyDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CreatedKeyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ApiKeys_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                keyId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ApiKeys_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                keyId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "notes": "Owned by the payments team"
                 *     }
                 */
                "application/json": components["schemas"]["UpdateKeyDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ApiKeys_revoke: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                keyId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RevokedKeyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    ApiKeys_rotate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                keyId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "graceSeconds": 3600
                 *     }
                 */
                "application/json": components["schemas"]["RotateKeyDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RotatedKeyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Verify_verify: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "apiKey": "sgw_0b7e41c95a2d83f6e1c04d97b52a68f3"
                 *     }
                 */
                "application/json": components["schemas"]["VerifyKeyDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["KeyVerdictDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Impersonation_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                keyId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Impersonation_set: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                keyId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "userId": "01KC8Z3V5QW7N2M4T6R8XHBD9E"
                 *     }
                 */
                "application/json": components["schemas"]["ImpersonateDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Impersonation_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                keyId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    PersonalKeys_list: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PersonalKeyListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    PersonalKeys_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "Nightly report"
                 *     }
                 */
                "application/json": components["schemas"]["CreatePersonalKeyDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CreatedPersonalKeyReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    PersonalKeys_revoke: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Users_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                role?: "viewer" | "developer" | "owner" | "operator";
                isActive?: boolean;
                /** @description An id, or part of the name or email in any letter case. */
                search?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Users_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "email": "ops@example.com",
                 *       "name": "On-call engineer",
                 *       "role": "developer"
                 *     }
                 */
                "application/json": components["schemas"]["CreateUserDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CreatedUserDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Users_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                userId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Users_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                userId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "On-call engineer"
                 *     }
                 */
                "application/json": components["schemas"]["UpdateUserDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Users_deactivate: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                userId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Users_passwordLink: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                userId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PasswordLinkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Users_clearTwoFactor: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                userId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UserDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_options: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SignInOptionsReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_login: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "email": "ops@example.com",
                 *       "password": "a long and unusual phrase"
                 *     }
                 */
                "application/json": components["schemas"]["LogInDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LogInReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_verifySecondFactor: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "code": "492817"
                 *     }
                 */
                "application/json": components["schemas"]["SecondFactorDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokensReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_refresh: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "refreshToken": "rt_0b7e41c95a2d83f6e1c04d97b52a68f30b7e41c95a2d83f6e1c04d97b52a68f3"
                 *     }
                 */
                "application/json": components["schemas"]["RefreshDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokensReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_logout: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_logoutAll: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_signup: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "email": "ops@example.com",
                 *       "password": "a long and unusual phrase",
                 *       "name": "On-call engineer"
                 *     }
                 */
                "application/json": components["schemas"]["SignUpDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokensReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_setup: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "email": "ops@example.com",
                 *       "password": "a long and unusual phrase",
                 *       "name": "On-call engineer",
                 *       "token": "setup_0b7e41c95a2d83f6e1c04d97b52a68f3"
                 *     }
                 */
                "application/json": components["schemas"]["SetUpDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TokensReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SignIn_setPassword: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "token": "pwl_0b7e41c95a2d83f6e1c04d97b52a68f3",
                 *       "password": "a long and unusual phrase"
                 *     }
                 */
                "application/json": components["schemas"]["SetPasswordDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProfileReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Sso_begin: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Found */
            302: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    Sso_callback: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Found */
            302: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            default: components["responses"]["Error"];
        };
    };
    Account_profile: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProfileReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Account_updateProfile: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "name": "On-call engineer"
                 *     }
                 */
                "application/json": components["schemas"]["UpdateProfileDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ProfileReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Account_changePassword: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "currentPassword": "a long and unusual phrase",
                 *       "newPassword": "a long and unusual phrase"
                 *     }
                 */
                "application/json": components["schemas"]["ChangePasswordDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Account_listSessions: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Account_endSession: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    TwoFactor_generate: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TotpSecretReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    TwoFactor_verify: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "token": "492817"
                 *     }
                 */
                "application/json": components["schemas"]["EnableTwoFactorDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecoveryCodesReplyDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    TwoFactor_disable: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "password": "a long and unusual phrase"
                 *     }
                 */
                "application/json": components["schemas"]["DisableTwoFactorDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DoneDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description All the apps in your reach by default. */
                appId?: string;
                /** @description With `app`, the endpoint of an app that has no `webhookUrl` is listed too. Kind `callback` is listed only on request, or with `failing`. */
                kind?: "endpoint" | "app" | "trigger" | "callback";
                /** @description Whether no success has followed its last failure. */
                failing?: boolean;
                isActive?: boolean;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EndpointListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_create: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://orders.example.com/events",
                 *       "events": [
                 *         "sms_inbound",
                 *         "sms_status"
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["CreateEndpointDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CreatedEndpointDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                endpointId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EndpointDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_update: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                endpointId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "url": "https://orders.example.com/events"
                 *     }
                 */
                "application/json": components["schemas"]["UpdateEndpointDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["EndpointDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_delete: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                endpointId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_rotateSecret: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                endpointId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "graceSeconds": 86400
                 *     }
                 */
                "application/json": components["schemas"]["RotateSecretDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RotatedSecretDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_test: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                endpointId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TestResultDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookEndpoints_recover: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                endpointId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "since": "2026-03-01T09:00:00Z"
                 *     }
                 */
                "application/json": components["schemas"]["RecoverDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RecoveredDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookDeliveries_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description All the apps in your reach by default. */
                appId?: string;
                endpointId?: string;
                messageId?: string;
                status?: "pending" | "succeeded" | "failed";
                event?: "sms_inbound" | "sms_status" | "test";
                /** @description Inclusive: a time, or a day in UTC. */
                startDate?: string;
                /** @description Inclusive: a time, or a day in UTC. */
                endDate?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookDeliveries_get: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                deliveryId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryDetailDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    WebhookDeliveries_replay: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                deliveryId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DeliveryDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    AppWebhook_test: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                appId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["TestResultDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Triggers_subscribe: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "callbackUrl": "https://flows.example.com/run/42"
                 *     }
                 */
                "application/json": components["schemas"]["SubscribeDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SubscriptionDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Triggers_unsubscribe: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                triggerId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Triggers_unsubscribeByAlias: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                triggerId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Balance_get: {
        parameters: {
            query?: {
                /** @description Your own tenant by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BalanceDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Balance_ledger: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description Your own tenant by default. */
                tenantId?: string;
                type?: "top_up" | "adjustment" | "charge" | "refund";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["LedgerDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Balance_setMode: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                tenantId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "prepaid": true
                 *     }
                 */
                "application/json": components["schemas"]["BillingModeDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BalanceDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Balance_topUp: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat within 24 hours gets the first reply. */
                "Idempotency-Key"?: string;
            };
            path: {
                tenantId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "amount": 25000000
                 *     }
                 */
                "application/json": components["schemas"]["TopUpDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ToppedUpDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Prices_list: {
        parameters: {
            query?: {
                /** @description Your own tenant by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PriceListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Prices_replace: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                tenantId: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "prices": [
                 *         {
                 *           "prefix": "+1",
                 *           "perSegment": 7900
                 *         }
                 *       ]
                 *     }
                 */
                "application/json": components["schemas"]["SetPricesDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["PriceListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Usage_report: {
        parameters: {
            query?: {
                /** @description Any of day, tenant, app, key, carrier, status, with commas between. `day` by default. */
                groupBy?: string;
                /** @description The first day, in UTC. 30 days are shown by default. */
                startDate?: string;
                /** @description The last day, in UTC. Today by default. */
                endDate?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description With `tenantId`: counts the tenants below it too. */
                includeSubTenants?: boolean;
                /** @description Texts sent through this app. */
                appId?: string;
                keyId?: string;
                carrierId?: string;
                status?: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UsageDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Usage_export: {
        parameters: {
            query?: {
                /** @description Any of day, tenant, app, key, carrier, status, with commas between. `day` by default. */
                groupBy?: string;
                /** @description The first day, in UTC. 30 days are shown by default. */
                startDate?: string;
                /** @description The last day, in UTC. Today by default. */
                endDate?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description With `tenantId`: counts the tenants below it too. */
                includeSubTenants?: boolean;
                /** @description Texts sent through this app. */
                appId?: string;
                keyId?: string;
                carrierId?: string;
                status?: "scheduled" | "queued" | "sending" | "sent" | "delivered" | "failed" | "canceled" | "received";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    OptOuts_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
                /** @description Only this number. A number with no + is looked for in every country. */
                phoneNumber?: string;
                source?: "keyword" | "carrier" | "manual";
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OptOutListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    OptOuts_add: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "phoneNumber": "+15557654321"
                 *     }
                 */
                "application/json": components["schemas"]["CreateOptOutDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OptOutDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    OptOuts_remove: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                optOutId: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OkDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Verifications_start: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                /**
                 * @example {
                 *       "to": "+15551234567"
                 *     }
                 */
                "application/json": components["schemas"]["StartVerificationDto"];
            };
        };
        responses: {
            /** @description Created */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StartedVerificationDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Verifications_check: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CheckVerificationDto"];
            };
        };
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CheckedVerificationDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Verifications_stats: {
        parameters: {
            query?: {
                /** @description How many days in UTC, ending with today. 7 by default. */
                days?: number;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["VerificationStatsDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    SocketTokens_issue: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SocketTokenDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Me_get: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["MeDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Overview_get: {
        parameters: {
            query?: {
                /** @description How many days in UTC, ending with today. 7 by default. */
                days?: number;
                /** @description All the tenants in your reach by default. */
                tenantId?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["OverviewDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Metrics_read: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            default: components["responses"]["Error"];
        };
    };
    Audit_list: {
        parameters: {
            query?: {
                /** @description From 1. */
                page?: number;
                /** @description 20 by default; more than 100 counts as 100. */
                limit?: number;
                /** @description The last page's `nextCursor`, in place of `page`. */
                cursor?: string;
                tenantId?: string;
                action?: string;
                /** @description The id of what was changed. */
                targetId?: string;
                /** @description Changes made with this key. */
                keyId?: string;
                /** @description Changes made by or as this user. */
                userId?: string;
                startDate?: string;
                endDate?: string;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description OK */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["AuditListDto"];
                };
            };
            default: components["responses"]["Error"];
        };
    };
}
