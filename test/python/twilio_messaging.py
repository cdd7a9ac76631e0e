"""Drives the gateway with Twilio's Python SDK, unmodified. Any failed assertion ends it with a traceback."""
import sys
import time
from datetime import datetime, timedelta, timezone
from http.server import BaseHTTPRequestHandler, HTTPServer
from queue import Queue
from threading import Thread
from urllib.parse import parse_qsl

from twilio.base.exceptions import TwilioRestException
from twilio.request_validator import RequestValidator
from twilio.rest import Client
from twilio.twiml.messaging_response import MessagingResponse

url, account_sid, auth_token, ours, handset = sys.argv[1:]
client = Client(account_sid, auth_token)
client.api.base_url = url
calls = Queue()


class Application(BaseHTTPRequestHandler):
    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode(), keep_blank_values=True))
        is_signed = RequestValidator(auth_token).validate(origin + self.path, form, self.headers["X-Twilio-Signature"])
        answer = MessagingResponse()
        if self.path == "/inbound":
            answer.message("You said: " + form["Body"])
        self.send_response(200)
        self.send_header("Content-Type", "text/xml")
        self.end_headers()
        self.wfile.write(str(answer).encode())
        calls.put((is_signed, form))

    def log_message(self, *_):
        pass


def next_call():
    is_signed, form = calls.get(timeout=30)
    assert is_signed, form
    return form


def error_of(call):
    try:
        call()
    except TwilioRestException as error:
        return error.status, error.code


server = HTTPServer(("127.0.0.1", 0), Application)
origin = "http://127.0.0.1:%d" % server.server_port
Thread(target=server.serve_forever, daemon=True).start()

body = "Grüße + & = 😀"
created = client.messages.create(to=handset, from_=ours, body=body, status_callback=origin + "/status?order=1%202")
assert (created.status, created.body) == ("queued", body)
assert [next_call()["MessageStatus"] for _ in range(2)] == ["sent", "delivered"]
fetched = client.messages(created.sid).fetch()
assert fetched.status == "delivered"
assert abs(fetched.date_sent - datetime.now(timezone.utc)) < timedelta(minutes=10)

sids = [client.messages.create(to=handset, from_=ours, body="More").sid for _ in range(4)]
since = datetime.now(timezone.utc) - timedelta(hours=1)
listed = client.messages.list(to=handset, date_sent_after=since, page_size=2)
assert [each.sid for each in listed] == sids[::-1] + [created.sid]
assert client.messages.list(date_sent_before=since) == []

pictures = [origin + "/a.png", origin + "/b.png"]
mms = client.messages.create(to=handset, from_=ours, media_url=pictures)
assert (mms.sid[:2], mms.body, mms.num_media) == ("MM", "", "2")
assert [each.fetch().parent_sid for each in mms.media.list(page_size=1)] == [mms.sid] * 2

later = datetime.now(timezone.utc) + timedelta(hours=1)
scheduled = client.messages.create(
    to=handset, body="Later", messaging_service_sid="MG" + "0" * 32, schedule_type="fixed", send_at=later
)
assert (scheduled.status, scheduled.from_) == ("scheduled", ours)
assert scheduled.update(status="canceled").status == "canceled"
assert fetched.update(body="").body == ""
assert fetched.delete()
assert error_of(fetched.fetch) == (404, 20404)
assert error_of(lambda: client.messages.create(to="+1", from_=ours, body="Hi")) == (400, 21211)
assert client.api.accounts(account_sid).fetch().status == "active"

[number] = client.incoming_phone_numbers.list(phone_number=ours)
number.update(sms_url=origin + "/inbound")
print("ready for an inbound text", flush=True)
assert next_call()["From"] == handset
# The gateway reads the answer only after this application has finished writing it.
deadline = time.monotonic() + 30
while client.messages.list(limit=1)[0].direction != "outbound-reply":
    assert time.monotonic() < deadline
    time.sleep(0.05)
