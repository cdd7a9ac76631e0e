"""Runs through Twilio Verify with the vendor's Python SDK, and prints what it saw as JSON."""
import json
import sys
from datetime import datetime

from twilio.base.exceptions import TwilioRestException
from twilio.http.http_client import TwilioHttpClient
from twilio.rest import Client

base_url, account_sid, auth_token, to = sys.argv[1:]


class GatewayOnly(TwilioHttpClient):
    def request(self, method, url, *args, **kwargs):
        if not url.startswith(base_url + "/"):
            raise RuntimeError(url + " is not the gateway")
        return super().request(method, url, *args, **kwargs)


def error_of(call):
    try:
        call()
    except TwilioRestException as error:
        return [error.status, error.code]


client = Client(account_sid, auth_token, http_client=GatewayOnly())
client.verify.base_url = base_url
services = client.verify.v2.services

created = [services.create(friendly_name=name, custom_code_enabled=True) for name in ["A", "B", "C"]]
service = services(created[0].sid)
started = service.verifications.create(to=to, channel="sms", custom_code="482913")
seen = {
    "listed": sorted(each.friendly_name for each in services.list(page_size=2)),
    "renamed": service.update(friendly_name="Acme").friendly_name,
    "datesAreRead": all(isinstance(each.date_created, datetime) for each in [created[0], started]),
    "started": [started.status, started.to, len(started.send_code_attempts)],
    "fetchedByNumber": service.verifications(to).fetch().sid == started.sid,
    "wrong": service.verification_checks.create(to=to, code="000000").status,
    "right": service.verification_checks.create(verification_sid=started.sid, code="482913").status,
    "again": error_of(lambda: service.verification_checks.create(to=to, code="482913")),
    "canceled": service.verifications.create(to=to, channel="sms").update(status="canceled").status,
    "call": error_of(lambda: service.verifications.create(to=to, channel="call")),
    "deleted": service.delete(),
}
print(json.dumps(seen))
