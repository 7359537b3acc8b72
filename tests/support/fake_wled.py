"""A WLED that misbehaves as the file "mood" says, and that owes nothing to our virtual one.

It takes the address given, or else one of loopback's, and prints its port.
It logs its last frame in hex to "frame", and what is posted to "posts".
"""
import http.server
import json
import os
import socket
import sys
import threading
import time

heard = {"at": 0.0, "from": ""}
started = time.monotonic()


def mood():
    return open("mood", "rb").read().decode("latin-1") if os.path.exists("mood") else ""


def listen(udp):
    while True:
        packet, (sender, _) = udp.recvfrom(2000)
        if mood() != "deaf":
            heard.update({"at": time.monotonic(), "from": sender})
        with open("frame.new", "w") as frame:
            frame.write(packet[10:].hex())
        os.replace("frame.new", "frame")


def pages():
    live = time.monotonic() - heard["at"] < 2.5
    rival = mood() == "rival"
    name = "<b>&\x1b[2J\n%s" if mood() == "name" else "Shop"
    return {
        "/json/info": {
            "ver": "16.0.1", "name": name, "arch": "esp32", "mac": "a0b1c2d3e4f5",
            "uptime": int(time.monotonic() - started),
            "leds": {"count": 4, "pwr": 130, "maxpwr": 850, "matrix": {"w": 2, "h": 2}},
            "live": live or rival, "lm": "E1.31" if rival else "DDP" if live else "",
            "lip": "192.0.2.7" if rival or mood() == "router" else heard["from"], "fs": {"u": 12, "t": 983},
        },
        "/json/state": {"on": True, "bri": 128, "lor": 1 if mood() == "override" else 0, "seg": [{"id": 0}]},
        "/json/cfg": {
            "light": {"gc": {"bri": 1, "col": 2.8, "val": 2.8}},
            "if": {"live": {"rlm": True, "no-gc": mood() != "gamma", "timeout": 25, "dmx": {"addr": 1}}},
        },
        "/json/eff": ["Image"] * 60,
        "/presets.json": {"0": {}},
        "/edit?list=/": files,
    }


files = []


class Handler(http.server.BaseHTTPRequestHandler):
    def flood(self, start, piece, pause=0.0):
        self.wfile.write(start)
        while True:
            self.wfile.write(piece)
            time.sleep(pause)

    def reply(self, status, body, *headers):
        self.send_response(status)
        for header in (("Content-Length", len(body)), *headers):
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def do_GET(self):
        now = mood()
        if now == "stall":
            time.sleep(60)
        elif now == "endless":
            self.flood(b"HTTP/1.1 200 OK\r\n\r\n[", b"1," * 4000)
        elif now == "trickle":
            self.flood(b"HTTP/1.1 200 OK\r\n\r\n[", b"1,", 0.05)
        elif now == "headers":
            self.flood(b"HTTP/1.1 200 OK\r\n", b"X: y\r\n" * 1000)
        elif now == "noise":
            self.wfile.write(b"\x00\xff\xfe rubbish\r\n\r\n")
        elif now == "page":
            self.reply(200, b"<html>A router</html>")
        elif now == "types":
            self.reply(200, b'{"ver":7,"leds":[[]],"name":null}')
        elif now == "redirect":
            self.reply(302, b"", ("Location", "/elsewhere"))
        elif self.path in pages():
            self.reply(200, json.dumps(pages()[self.path]).encode())
        else:
            self.reply(404, b"")

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.path == "/upload":
            files.append({"name": "/" + body.split(b'filename="')[1].split(b'"')[0].decode(), "size": 9})
        else:
            open("posts", "ab").write(body + b"\n")
        self.reply(200, b'{"success":true}')

    def log_message(self, *arguments):
        pass


for host in sys.argv[1:] or (f"127.0.0.{last}" for last in range(100, 250)):
    udp = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    try:
        udp.bind((host, 4048))
        break
    except OSError:
        udp.close()
threading.Thread(target=listen, args=(udp,), daemon=True).start()
server = http.server.ThreadingHTTPServer((host, 0), Handler, bind_and_activate=False)
server.handle_error = lambda *arguments: None
server.socket.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
server.socket.bind((host, 80 if sys.argv[1:] else 0))
server.socket.listen()
print(f"wled://{host}:{server.socket.getsockname()[1]}", flush=True)
server.serve_forever()
