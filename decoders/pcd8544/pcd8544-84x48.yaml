version: 1
id: pcd8544-84x48
name: PCD8544, 84 x 48
controller: pcd8544
prevalence: 6
glass: { width: 84, height: 48 }
variants: [{}]
