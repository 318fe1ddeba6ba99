import { BlockList, isIPv6 } from 'node:net';

function familyOf(address: string): 'ipv4' | 'ipv6' {
  return isIPv6(address) ? 'ipv6' : 'ipv4';
}

/** Gives a test of whether an IP address lies in one of these. Each is an address, or a network such as `10.0.0.0/8`. */
export function inNetworks(networks: string[]): (address: string) => boolean {
  const list = new BlockList();
  for (const [address = '', bits] of networks.map((network) => network.split('/')))
    list.addSubnet(address, Number(bits ?? (isIPv6(address) ? 128 : 32)), familyOf(address));
  return (address) => list.check(address, familyOf(address));
}
