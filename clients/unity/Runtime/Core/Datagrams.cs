using System.Collections.Generic;
using System.Linq;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace Foveatag.Core
{
    /// <summary>UDP that never waits, and does not mind a peer that is not there yet.</summary>
    static class Datagrams
    {
        const int MaxPerRead = 500;

        /// <summary>foveatag listens on IPv4, though "localhost" may name IPv6 first.</summary>
        public static IPEndPoint Find(string host, int port)
        {
            var addresses = Dns.GetHostAddresses(host);
            return new IPEndPoint(addresses.OrderBy(a => a.AddressFamily != AddressFamily.InterNetwork).First(), port);
        }

        public static void Send(UdpClient socket, string text, IPEndPoint to)
        {
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            try
            {
                socket.Send(bytes, bytes.Length, to);
            }
            catch (SocketException)
            {
                // Like any lost datagram.
            }
        }

        /// <summary>What has come from <paramref name="peer"/>'s computer.</summary>
        public static List<string> Read(UdpClient socket, IPEndPoint peer)
        {
            var texts = new List<string>();
            for (int count = 0; count < MaxPerRead && socket.Client.Poll(0, SelectMode.SelectRead); count++)
            {
                try
                {
                    IPEndPoint sender = null;
                    byte[] bytes = socket.Receive(ref sender);
                    if (sender.Address.Equals(peer.Address)) texts.Add(Encoding.UTF8.GetString(bytes));
                }
                catch (SocketException)
                {
                    // Windows reports here that an earlier datagram bounced.
                }
            }
            return texts;
        }

        /// <summary>Open to the network only if the peer is on it.</summary>
        public static UdpClient Open(IPEndPoint peer, int port)
        {
            var any = peer.AddressFamily == AddressFamily.InterNetwork ? IPAddress.Any : IPAddress.IPv6Any;
            return new UdpClient(new IPEndPoint(IPAddress.IsLoopback(peer.Address) ? peer.Address : any, port));
        }
    }
}
